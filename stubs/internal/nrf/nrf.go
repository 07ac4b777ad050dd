// Package nrf is the stand-in for the NRF of TS 29.510, through which an SMF
// finds the other roles. It also answers SD-Core's configuration poll.
package nrf

import (
	"crypto/ecdsa"
	"net/http"
	"sync"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	instancesPath     = "/nnrf-nfm/v1/nf-instances"
	subscriptionsPath = "/nnrf-nfm/v1/subscriptions"
)

// NRF keeps registrations and subscriptions across scenarios, because a real
// SMF makes them once, when it starts.
type NRF struct {
	minted   sync.Map // consumer and service -> mintedToken
	env      sbi.Env
	settings func() *scenarios.AMF
	key      func() *ecdsa.PrivateKey
	upfName  func() string

	mu            sync.Mutex
	registered    []profile // the latest first; a profile is replaced, never changed
	subscriptions map[string]subscription
	subscribed    int // how many there have been
}

// New returns an NRF that knows the mock's own roles.
func New(env sbi.Env, settings func() *scenarios.AMF) *NRF {
	return &NRF{
		env: env, settings: settings, subscriptions: map[string]subscription{},
		key:     sync.OnceValue(newKey),
		upfName: sync.OnceValue(func() string { return hostName(env.Peers.UPF.Addr()) }),
	}
}

// Routes are the operations that the NRF serves. They name no media types: a
// body is read whatever its label, and the contract reports a wrong one.
func (n *NRF) Routes() []sbi.Route {
	route := func(method, path, operation string, accept func(*sbi.Request) (sbi.Serve, *sbi.Problem)) sbi.Route {
		return sbi.Route{Method: method, Path: path, Operation: operation, From: journal.SMF, To: journal.NRF, Lenient: true, Accept: accept}
	}
	const instance, subscription = instancesPath + "/{nfInstanceID}", subscriptionsPath + "/{subscriptionID}"
	return []sbi.Route{
		route(http.MethodPut, instance, "NFRegister", n.register),
		route(http.MethodPatch, instance, "NFUpdate", n.update),
		route(http.MethodDelete, instance, "NFDeregister", n.deregister),
		route(http.MethodGet, instance, "NFProfileRetrieval", n.retrieve),
		route(http.MethodGet, instancesPath, "NFListRetrieval", n.list),
		route(http.MethodPost, subscriptionsPath, "NFStatusSubscribe", n.subscribe),
		route(http.MethodPatch, subscription, "NFStatusUpdateSubscription", n.renew),
		route(http.MethodDelete, subscription, "NFStatusUnSubscribe", n.unsubscribe),
		route(http.MethodGet, "/nnrf-disc/v1/nf-instances", "NFDiscover", n.discover),
		route(http.MethodPost, "/oauth2/token", "AccessTokenRequest", n.grant),
		route(http.MethodGet, "/nfconfig/session-management", "SessionManagementConfig", n.sessionManagement),
	}
}

func notFound(what, id string) *sbi.Response {
	return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "", "the NRF has no "+what+" "+sbi.Quote(id)))
}
