package upf

import (
	"net/netip"
	"testing"
)

func TestSessionsAreBounded(t *testing.T) {
	sessions := newTable(netip.MustParseAddr("::1"), 2)
	establish := func(want uint8) {
		t.Helper()
		if v := sessions.establish(&session{node: "smf"}, &change{}); v.cause != want {
			t.Errorf("cause %d, want %d", v.cause, want)
		}
	}
	establish(1)
	establish(1)
	establish(75)
	sessions.delete(firstSEID)
	establish(1)
}
