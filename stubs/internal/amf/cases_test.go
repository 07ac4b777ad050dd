package amf_test

import (
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

// specCase shows one case of TS 24.501 through steps, as a user would.
type specCase struct{ name, amf, ue, steps string }

func play(t *testing.T, cases []specCase) {
	t.Parallel()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			rig.Start(t, "amf: {"+c.amf+"}\n"+rig.UE(c.ue)).Steps(c.steps)
		})
	}
}

func TestUplink(t *testing.T)     { play(t, uplinkCases) }
func TestDownlink(t *testing.T)   { play(t, downlinkCases) }
func TestServiceUE(t *testing.T)  { play(t, ueCases) }
func TestServiceAMF(t *testing.T) { play(t, amfCases) }
func TestFlows(t *testing.T)      { play(t, flowCases) }

func TestTheDocsNameExactlyTheCasesThatAreTested(t *testing.T) {
	page, err := os.ReadFile("../../../docs/nas.md")
	if err != nil {
		t.Fatal(err)
	}
	var named, tested []string
	for _, match := range regexp.MustCompile("`(Test\\w+/[\\w.-]+)`").FindAllSubmatch(page, -1) {
		named = append(named, string(match[1]))
	}
	for test, cases := range map[string][]specCase{
		"TestUplink": uplinkCases, "TestDownlink": downlinkCases, "TestServiceUE": ueCases, "TestServiceAMF": amfCases,
	} {
		for _, c := range cases {
			tested = append(tested, test+"/"+c.name)
		}
	}
	for _, name := range slices.Concat(named, tested) {
		if inDocs := slices.Contains(named, name); !inDocs || !slices.Contains(tested, name) {
			t.Errorf("%s: in the docs %v, among the tests %v", name, inDocs, !inDocs)
		}
	}
}
