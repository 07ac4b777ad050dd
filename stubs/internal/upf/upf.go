package upf

import (
	"context"
	"net/netip"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

type UPF struct{}

type Config struct {
	Owner    func(address netip.Addr) (ue string, session int, ok bool)
	Override func(*sbi.Request) *scenarios.Stub
}

func Listen(env sbi.Env, cfg Config) (*UPF, error)                            { return &UPF{}, nil }
func (u *UPF) Addr() netip.AddrPort                                           { return netip.AddrPort{} }
func (u *UPF) Close()                                                         {}
func (u *UPF) DownlinkData(ctx context.Context, ue string, session int) error { return nil }
