package amf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// ErrUnknownUE is the error for an identity that finds no UE.
var ErrUnknownUE = errors.New("the AMF knows no UE")

// UE plays steps on one UE.
type UE struct{ u *ueContext }

// UE finds a UE by any of its identities; "" is the first.
func (a *AMF) UE(id string) (UE, error) {
	ues := a.world.Load().ues
	if id == "" {
		first, total := ues.names(0, 1)
		if total == 0 {
			return UE{}, errors.New("the scenario has no UE")
		}
		id = first[0]
	}
	u := ues.find(id)
	if u == nil {
		return UE{}, fmt.Errorf("%w %s", ErrUnknownUE, sbi.Quote(id))
	}
	return UE{u}, nil
}

// Name is the UE's SUPI, or its PEI if it has none.
func (p UE) Name() string { return p.u.name }

// State is the UE as it is now, in the ues[] keys.
func (p UE) State() (state scenarios.UE) {
	p.u.do(func() { state = p.u.snapshot() })
	return state
}

// Set changes the UE's keys.
func (p UE) Set(ctx context.Context, set scenarios.Set) error {
	if err := p.u.world.ues.claim(p.u.name, set.Values); err != nil {
		return err
	}
	if set.Has("pei") && p.State().SUPI == "" {
		return errors.New("the pei of a UE without a supi cannot change")
	}
	return p.u.play(ctx, func() { p.u.become(set.ApplyUE(p.u.snapshot()), set.Has) }, nil)
}

// Put adds a UE, or gives all its keys anew.
func (a *AMF) Put(state scenarios.UE) (created bool, err error) {
	u, created, err := a.world.Load().ues.add(state)
	if err == nil && !created {
		u.do(func() { u.become(state, func(string) bool { return true }) })
	}
	return created, err
}

// Delete forgets a UE without a word to its SMF. What waited for it is notified.
func (p UE) Delete() bool {
	u := p.u
	if !u.world.ues.remove(u) {
		return false
	}
	u.do(func() {
		u.world.ues.alias(u.name, u.state, scenarios.UE{})
		u.state.CM, u.state.Non3GPPCM = scenarios.Deregistered, scenarios.Deregistered
		u.failStored(sbi.CauseUnspecifiedFailure, "the UE's context is gone", func(*storedTransfer) bool { return true })
		u.device.Deregistering(scenarios.Access3GPP, true)
		u.device.Deregistering(scenarios.AccessNon3GPP, true)
		u.abortRequest("", "the UE's context is gone")
	})
	return true
}

// View is a UE and its paging, if one is under way.
type View struct {
	UE     scenarios.UE
	Paging *PagingView
}

// PagingView is how far a paging has come.
type PagingView struct {
	Attempt, Attempts int
	// Ends is when its scripted outcome comes, or else when the last attempt runs out.
	Ends   time.Time
	Stored int
}

// UEs returns a page of the UEs, and how many there are.
func (a *AMF) UEs(offset, limit int) (views []View, total int) {
	ues := a.world.Load().ues
	names, total := ues.names(offset, limit)
	for _, name := range names {
		ues.visit(name, func(u *ueContext) { views = append(views, View{UE: u.snapshot(), Paging: u.pagingView()}) })
	}
	return views, total
}

func (u *ueContext) pagingView() *PagingView {
	p, policy := u.paging, u.settings().Paging
	if p == nil {
		return nil
	}
	view := &PagingView{Attempt: p.attempt, Attempts: max(policy.Attempts, p.attempt), Stored: len(u.stored)}
	if p.outcome.running() {
		view.Ends = p.outcome.due
	} else {
		view.Ends = cmp.Or(p.t3513, &timer{}).due.Add(time.Duration(view.Attempts-p.attempt) * policy.Timeout)
	}
	return view
}

// Stats is what is under way.
type Stats struct{ Paging, Stored, Queued int64 }

// Stats counts the pagings, the stored messages and the queued callbacks.
func (a *AMF) Stats() Stats {
	w := a.world.Load()
	return Stats{Paging: w.pagings.Load(), Stored: w.stored.Load(), Queued: int64(w.Client.Queued())}
}
