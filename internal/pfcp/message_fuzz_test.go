package pfcp

import (
	"bytes"
	"encoding/hex"
	"slices"
	"testing"
)

// The UPF has a target of its own. This one has no socket in the way, so it gets much further into the IEs.
func FuzzParse(f *testing.F) {
	const node, fseid = "003c0005007f000001", "0039000d0200000000000000777f000001"
	for _, seed := range []string{
		"2001000c0000010000600004ee000000",
		"2006001a00000100" + node + "001300010100600004ee000000",
		// An establishment with one PDR (F-TEID, UE address) and one FAR (outer header creation).
		"21320072000000000000000000000200" + node + fseid +
			"000100250038000200010002001300140001010015000105005d0005060a3c0001006c000400000001" +
			"0003001f006c000400000001002c0001020004000e0054000a0100000000017f000009",
	} {
		datagram, _ := hex.DecodeString(seed)
		if _, err := Parse(datagram); err != nil {
			f.Fatalf("%s: %v", seed, err)
		}
		f.Add(datagram)
	}
	f.Fuzz(func(t *testing.T, datagram []byte) {
		given := slices.Clone(datagram)
		described := Describe(datagram)
		if m, err := Parse(datagram); err == nil && described == nil {
			t.Errorf("%+v parses, but has no description", m)
		}
		if !bytes.Equal(datagram, given) {
			t.Errorf("reading changed the bytes to %x", datagram)
		}
	})
}
