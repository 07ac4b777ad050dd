package nrf

import (
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

type NRF struct{}

func New(env sbi.Env, settings func() *scenarios.AMF) *NRF { return &NRF{} }
func (n *NRF) Routes() []sbi.Route                         { return nil }
