package nrf

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/sbimock/sbimock/internal/sbi"
)

const tokenLifetime = time.Hour

var scopePattern = regexp.MustCompile(`^[a-zA-Z0-9_:-]+( [a-zA-Z0-9_:-]+)*$`)

type tokenAnswer struct {
	Token   string `json:"access_token"`
	Type    string `json:"token_type"`
	Seconds int    `json:"expires_in"`
	Scope   string `json:"scope"`
}

type tokenError struct {
	Code        string `json:"error"`
	Description string `json:"error_description"`
}

func newKey() *ecdsa.PrivateKey {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		panic(err) // crypto/rand does not fail
	}
	return key
}

// grant serves the access token request (TS 29.510 §5.4.2.2). Any NF gets any scope.
func (n *NRF) grant(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	form, _ := url.ParseQuery(string(r.Body)) // what cannot be read shows as missing
	if object, ok := r.Tree().(map[string]any); ok {
		for name, value := range object {
			if text, ok := value.(string); ok {
				form.Set(name, text)
			}
		}
	}
	wrong := checkTokenRequest(form)
	if wrong != nil { // the contract does not read forms
		r.Note(sbi.Unreadable(sbi.Malformed("%s", wrong.Description)))
	}
	return func() *sbi.Response {
		var answer *sbi.Response
		if wrong != nil {
			answer = sbi.JSON(http.StatusBadRequest, wrong).Because(wrong.Code, wrong.Description)
		} else {
			answer = n.issue(form)
		}
		answer.Header.Set("Cache-Control", "no-store")
		answer.Header.Set("Pragma", "no-cache")
		return answer
	}, nil
}

// checkTokenRequest returns the error of RFC 6749 §5.2 that a request has earned, if any.
func checkTokenRequest(form url.Values) *tokenError {
	const invalid = "invalid_request"
	switch target := form.Get("targetNfInstanceId"); {
	case form.Get("grant_type") == "":
		return &tokenError{invalid, "grant_type is required"}
	case form.Get("grant_type") != "client_credentials":
		return &tokenError{"unsupported_grant_type", "grant_type must be client_credentials"}
	case !uuidPattern.MatchString(form.Get("nfInstanceId")):
		return &tokenError{invalid, "nfInstanceId must be a UUID"}
	case target == "" && form.Get("targetNfType") == "":
		return &tokenError{invalid, "targetNfType or targetNfInstanceId is required"}
	case target != "" && !uuidPattern.MatchString(target):
		return &tokenError{invalid, "targetNfInstanceId must be a UUID"}
	case !scopePattern.MatchString(form.Get("scope")):
		return &tokenError{"invalid_scope", "scope must be service names with one space between them"}
	}
	return nil
}

// issue signs the AccessTokenClaims of TS 29.510 §6.3.5.2.4.
func (n *NRF) issue(form url.Values) *sbi.Response {
	claims := jwt.MapClaims{
		"iss": nrfID, "sub": form.Get("nfInstanceId"), "aud": form.Get("targetNfType"),
		"scope": form.Get("scope"), "exp": n.env.Clock.Now().Add(tokenLifetime).Unix(),
	}
	if target := form.Get("targetNfInstanceId"); target != "" {
		claims["aud"] = []string{target}
	}
	token, err := n.sign(claims)
	if err != nil {
		return sbi.Refuse(sbi.NewProblem(http.StatusInternalServerError, "SYSTEM_FAILURE", "signing the token: "+err.Error()))
	}
	answer := sbi.JSON(http.StatusOK, tokenAnswer{token, "Bearer", sbi.Seconds(tokenLifetime), form.Get("scope")})
	answer.Secret = token
	return answer
}

// Verify checks a token as the role that offers a service would (TS 33.501 §13.4.1.1.2).
// Its error wraps sbi.ErrInvalidToken or sbi.ErrScope.
func (n *NRF) Verify(token, serviceName string) error {
	var claims struct {
		jwt.RegisteredClaims
		Scope string `json:"scope"`
	}
	_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) { return &n.key().PublicKey, nil },
		jwt.WithValidMethods([]string{jwt.SigningMethodES256.Alg()}), jwt.WithExpirationRequired(), jwt.WithTimeFunc(n.env.Clock.Now))
	if err != nil {
		return fmt.Errorf("%w: %w", sbi.ErrInvalidToken, err)
	}
	for _, role := range n.roles() {
		_, offers := role.ServiceList[serviceName]
		if !offers || !slices.ContainsFunc(claims.Audience, func(to string) bool { return to == role.Type || role.is(to) }) {
			continue
		}
		if !slices.Contains(strings.Fields(claims.Scope), serviceName) {
			return fmt.Errorf("%w: it is %s, without %s", sbi.ErrScope, sbi.Quote(claims.Scope), serviceName)
		}
		return nil
	}
	return fmt.Errorf("%w: its audience %s does not offer %s here", sbi.ErrInvalidToken, sbi.Quote(strings.Join(claims.Audience, ",")), serviceName)
}
