package pcf

import (
	"context"
	"net/netip"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

type PCF struct{}

func New(env sbi.Env, ue func(id string) (scenarios.UE, bool)) *PCF       { return &PCF{} }
func (p *PCF) Routes() []sbi.Route                                        { return nil }
func (p *PCF) Owner(address netip.Addr) (ue string, session int, ok bool) { return }
func (p *PCF) Update(ctx context.Context, ue string, session int) error   { return nil }
func (p *PCF) Release(ctx context.Context, ue string, session int) error  { return nil }
