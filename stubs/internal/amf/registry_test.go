package amf

import (
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

func TestPagesOfUEsSkipTheDeletedAndEndWithTheAdded(t *testing.T) {
	a := New(sbi.Env{Clock: clock.Real{}}, Config{})
	a.Load(&scenarios.Scenario{UEs: []scenarios.UE{{SUPI: "imsi-00010", Count: 6}, {SUPI: "imsi-00001", PEI: "imei-000000000000001"}}})
	for _, name := range []string{"imsi-00010", "imsi-00012", "imsi-00013"} {
		if ue, err := a.UE(name); err != nil || !ue.Delete() {
			t.Fatal(name, err)
		}
	}
	for _, name := range []string{"imsi-00099", "imsi-00013"} {
		if created, err := a.Put(scenarios.UE{SUPI: name}); !created || err != nil {
			t.Fatal(name, err)
		}
	}
	if _, err := a.Put(scenarios.UE{SUPI: "imsi-00098", PEI: "imei-000000000000001"}); err == nil {
		t.Error("two UEs got one PEI")
	}
	want := strings.Fields("imsi-00011 imsi-00013 imsi-00014 imsi-00015 imsi-00001 imsi-00099")
	for offset := range len(want) + 1 {
		for limit := range 4 {
			if got, total := a.world.Load().ues.names(offset, limit); total != len(want) || !slices.Equal(got, want[offset:min(offset+limit, len(want))]) {
				t.Errorf("offset %d, limit %d: %v of %d", offset, limit, got, total)
			}
		}
	}
}
