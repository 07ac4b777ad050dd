package udm

import (
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

type UDM struct{}

func New(env sbi.Env, settings func() *scenarios.AMF, ue func(id string) (scenarios.UE, bool)) *UDM {
	return &UDM{}
}
func (u *UDM) Routes() []sbi.Route { return nil }
