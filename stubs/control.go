package stubs

import (
	"context"
	"errors"

	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/amf"
)

// ErrUnknownUE is the error for an identity that finds no UE.
var ErrUnknownUE = amf.ErrUnknownUE

type (
	// UEView is a UE and its paging, if one is under way.
	UEView = amf.View
	// PagingView is how far a paging has come.
	PagingView = amf.PagingView
	// Stats is what is under way.
	Stats = amf.Stats
)

// Scenario is the one that was last loaded, as it was given.
func (n *Network) Scenario() *scenarios.Scenario { return n.scenario.Load() }

// Stats counts the pagings and the stored messages.
func (n *Network) Stats() Stats { return n.amf.Stats() }

// UEs returns a page of the UEs, and how many there are.
func (n *Network) UEs(offset, limit int) (list []UEView, total int) { return n.amf.UEs(offset, limit) }

// UE is a UE as it is now, found by any of its identities.
func (n *Network) UE(id string) (scenarios.UE, bool) {
	ue, err := n.amf.UE(id)
	if err != nil || id == "" {
		return scenarios.UE{}, false
	}
	return ue.State(), true
}

// PutUE adds one UE, or gives all its keys anew.
func (n *Network) PutUE(state scenarios.UE) (created bool, err error) {
	if state.Count > 1 {
		return false, scenarios.Errors{{Path: "count", Message: "this is one UE; count makes several in a scenario"}}
	}
	if err := (&scenarios.Scenario{AMF: *n.amf.Settings(), UEs: []scenarios.UE{state}}).Validate(); err != nil {
		return false, err
	}
	return n.amf.Put(state)
}

// PatchUE changes some keys of a UE and returns it as it then is.
func (n *Network) PatchUE(ctx context.Context, id string, set scenarios.Set) (scenarios.UE, error) {
	ue, err := n.amf.UE(id)
	if err != nil {
		return scenarios.UE{}, err
	}
	// What GET shows must stay fit to be PUT back.
	whole := scenarios.Scenario{UEs: []scenarios.UE{set.ApplyUE(ue.State())}}
	if mistakes, ok := errors.AsType[scenarios.Errors](whole.Validate()); ok {
		return scenarios.UE{}, mistakes
	}
	err = ue.Set(ctx, set)
	return ue.State(), err
}

// DeleteUE forgets a UE, and reports whether there was one.
func (n *Network) DeleteUE(id string) bool {
	ue, err := n.amf.UE(id)
	return err == nil && id != "" && ue.Delete()
}

// Stubs are those that can still match, each with the times that it has left.
func (n *Network) Stubs() []scenarios.Stub { return n.stubs.Left() }

// AddStubs puts stubs ahead of the others.
func (n *Network) AddStubs(stubs ...scenarios.Stub) error {
	if err := (&scenarios.Scenario{Stubs: stubs}).Validate(); err != nil {
		return err
	}
	return n.stubs.Prepend(stubs...)
}

// ClearStubs removes every stub.
func (n *Network) ClearStubs() { n.stubs.Replace(nil) }
