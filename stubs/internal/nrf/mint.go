package nrf

import (
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/sbimock/sbimock/internal/journal"
)

type mintedToken struct {
	text  string
	renew time.Time
}

// Token is the access token with which one of the mock's own roles uses a service.
func (n *NRF) Token(consumer journal.Role, service string) string {
	key, now := string(consumer)+" "+service, n.env.Clock.Now()
	if cached, ok := n.minted.Load(key); ok && now.Before(cached.(mintedToken).renew) {
		return cached.(mintedToken).text
	}
	claims := jwt.MapClaims{"iss": nrfID, "scope": service, "exp": now.Add(tokenLifetime).Unix()}
	for _, role := range n.roles() {
		if strings.EqualFold(role.Type, string(consumer)) {
			claims["sub"] = role.ID
		}
		if _, offers := role.ServiceList[service]; offers {
			claims["aud"] = role.Type
		}
	}
	text, _ := n.sign(claims) // without one the call gets a 401, which says so
	n.minted.Store(key, mintedToken{text, now.Add(tokenLifetime / 2)})
	return text
}

func (n *NRF) sign(claims jwt.MapClaims) (string, error) {
	return jwt.NewWithClaims(jwt.SigningMethodES256, claims).SignedString(n.key())
}
