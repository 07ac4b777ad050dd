package runner_test

import (
	"testing"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

func TestFitRewritesACopy(t *testing.T) {
	const given = `
amf: {congestion: [{dnn: internet, snssai: {sst: 1}}, {dnn: ims, snssai: {sst: 1, sd: 00000f}}]}
ues: [{supi: imsi-001010000000001, tai: {plmn: {mcc: 001, mnc: 01}}}]
stubs: [{when: {json: {/sNssai: {sst: 1}, /dnn: internet}}, delay: 1s}]
steps:
  - establish: {ue: imsi-001010000000001, dnn: internet}
  - set: {amf: {slices: [{snssai: {sst: 3}}]}}
  - expect: {json: {/sNssai/sst: 1, /sNssai/sd: null, /servingNetwork/mnc: "01", /other: internet, /a/sst: 1, /a/sd: "00000f"}}`
	const want = `
amf:
  plmn: {mcc: 310, mnc: 260}
  slices: [{snssai: {sst: 2, sd: 0000ab}, dnns: [ims]}]
  congestion: [{dnn: ims, snssai: {sst: 2, sd: 0000ab}}, {dnn: internet, snssai: {sst: 1, sd: 00000f}}]
ues: [{supi: imsi-310260000000001, tai: {plmn: {mcc: 310, mnc: 260}}}]
stubs: [{when: {json: {/sNssai: {sd: 0000ab, sst: 2}, /dnn: ims}}, delay: 1s}]
steps:
  - establish: {ue: imsi-310260000000001, dnn: ims}
  - set: {amf: {slices: [{snssai: {sst: 3}, dnns: [ims]}]}}
  - expect: {json: {/sNssai/sst: 2, /sNssai/sd: 0000ab, /servingNetwork/mnc: "260", /other: internet, /a/sst: 1, /a/sd: "00000f"}}`
	original := parse(t, given)
	fit := runner.Fit{PLMN: scenarios.PLMN{MCC: "310", MNC: "260"}, SNSSAI: scenarios.SNSSAI{SST: 2, SD: "0000ab"}, DNN: "ims"}
	for text, s := range map[string]*scenarios.Scenario{want: fit.Apply(original), given: original} {
		got, err := scenarios.Marshal(*s)
		if expected, _ := scenarios.Marshal(*parse(t, text)); err != nil || string(got) != string(expected) {
			t.Errorf("got (%v)\n%s\nwant\n%s", err, got, expected)
		}
	}
}
