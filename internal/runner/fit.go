package runner

import (
	"cmp"
	"strings"

	"github.com/sbimock/sbimock/scenarios"
)

// imsiDigits is the longest IMSI (TS 23.003 §2.2).
const imsiDigits = 15

// Fit is the network that an SMF is configured for. A zero field changes nothing.
type Fit struct {
	PLMN   scenarios.PLMN
	SNSSAI scenarios.SNSSAI
	DNN    string
}

// Apply returns a copy of the scenario with these in place of its PLMN, the
// slice {sst: 1} and the DNN internet. Where the scenario has the new name
// already, the two trade places, so that what was distinct stays so.
func (f Fit) Apply(s *scenarios.Scenario) *scenarios.Scenario {
	if f == (Fit{}) {
		return s
	}
	w, home := newRewriter(), s.AMF.WithDefaults().PLMN
	s = w.apply(s)
	spellOut(s)
	if f.DNN != "" {
		w.dnn = swap("internet", f.DNN)
	}
	if f.SNSSAI.SST != 0 {
		w.slice = swap(scenarios.SNSSAI{SST: 1}, f.SNSSAI)
	}
	if f.PLMN.MCC != "" {
		w.plmn = func(p scenarios.PLMN) scenarios.PLMN {
			return swap(home, f.PLMN)(scenarios.PLMN{MCC: cmp.Or(p.MCC, home.MCC), MNC: cmp.Or(p.MNC, home.MNC)})
		}
		w.identity = func(id string) string {
			digits, ok := strings.CutPrefix(id, "imsi-")
			if !ok {
				return id
			}
			prefix, msin := f.PLMN.MCC+f.PLMN.MNC, digits[min(len(home.MCC+home.MNC), len(digits)):]
			return "imsi-" + prefix + msin[max(len(prefix+msin)-imsiDigits, 0):]
		}
	}
	return w.apply(s)
}

func swap[T comparable](a, b T) func(T) T {
	return func(v T) T {
		switch v {
		case a:
			return b
		case b:
			return a
		}
		return v
	}
}

// spellOut writes down the PLMN and the slices where they are left to the defaults.
func spellOut(s *scenarios.Scenario) {
	full := s.AMF.WithDefaults()
	s.AMF.PLMN, s.AMF.Slices = full.PLMN, full.Slices
	for _, step := range s.Steps {
		if set := step.Set; set != nil && set.Has("amf.slices") {
			set.AMF.Slices = set.AMF.WithDefaults().Slices
		}
	}
}
