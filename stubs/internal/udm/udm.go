// Package udm stands in for the UDM, as far as an SMF needs one (TS 29.503).
package udm

import (
	"net/http"
	"sync/atomic"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	sdm  = "/nudm-sdm/v2/"
	uecm = "/nudm-uecm/v1/"
)

// UDM serves subscription data from the scenario. What SMFs register outlives
// a scenario, because they clean up late.
type UDM struct {
	root     string
	settings func() *scenarios.AMF
	ue       func(id string) (scenarios.UE, bool)

	subscriptions atomic.Uint64 // how many were made; the data never changes, so none is kept
	registered    *lru.Cache[sessionKey, struct{}]
}

// New returns a UDM for the UEs that ue finds.
func New(env sbi.Env, settings func() *scenarios.AMF, ue func(id string) (scenarios.UE, bool)) *UDM {
	registered, _ := lru.New[sessionKey, struct{}](maxRegistrations) // fails only for a size below 1
	return &UDM{root: env.Root, settings: settings, ue: ue, registered: registered}
}

// Routes are the operations of Nudm_SDM and Nudm_UECM that an SMF calls.
func (u *UDM) Routes() []sbi.Route {
	route := func(method, path, operation string, accept func(*sbi.Request) (sbi.Serve, *sbi.Problem), types ...string) sbi.Route {
		return sbi.Route{
			Method: method, Path: path, Operation: operation, From: journal.SMF, To: journal.UDM,
			Types: types, Lenient: true, Accept: accept,
		}
	}
	const subscriptions, registration = sdm + "{ueId}/sdm-subscriptions", uecm + "{ueId}/registrations/smf-registrations/{pduSessionId}"
	return []sbi.Route{
		route(http.MethodGet, sdm+"{supi}/sm-data", "GetSmData", u.acceptSMData),
		route(http.MethodPost, subscriptions, "SDMSubscribe", u.acceptSubscribe, sbi.TypeJSON),
		route(http.MethodDelete, subscriptions+"/{subscriptionId}", "SDMUnsubscribe", acceptUnsubscribe),
		route(http.MethodPut, registration, "SMFRegistration", u.acceptRegister, sbi.TypeJSON),
		route(http.MethodDelete, registration, "SMFDeregistration", u.acceptDeregister),
	}
}
