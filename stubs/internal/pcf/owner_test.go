package pcf

import (
	"net/netip"
	"testing"
)

func TestOwner(t *testing.T) {
	p := &PCF{policies: newStore(2)}
	first, second := netip.MustParseAddr("10.60.0.1"), netip.MustParseAddr("10.60.0.2")
	a, b, c := key{"a", 1}, key{"b", 2}, key{"c", 3}
	put := func(k key, address netip.Addr) bool {
		return p.policies.put(k, policy{context: sessionContext{Address: address}})
	}
	want := func(when string, address netip.Addr, owner key) {
		t.Helper()
		if ue, session, ok := p.Owner(address); (key{ue, session}) != owner || ok != (owner != key{}) {
			t.Errorf("%s, %v belongs to %q %d (%t), want %v", when, address, ue, session, ok, owner)
		}
	}
	put(a, first)
	put(b, first)
	want("when reused", first, b)
	p.policies.remove(a)
	want("after the late clean-up", netip.MustParseAddr("::ffff:10.60.0.1"), b)
	p.policies.readdress(b, addressChange{})
	want("after an update about something else", first, b)
	p.policies.readdress(b, addressChange{Allocated: second})
	want("after a change", first, key{})
	want("after a change", second, b)
	p.policies.readdress(b, addressChange{Released: second})
	want("once released", second, key{})

	put(b, first)
	put(b, second)
	want("when the policy is replaced", first, key{})
	if put(a, first) || !put(c, netip.Addr{}) {
		t.Error("the third policy, and only that, must evict one")
	}
	want("after the eviction", second, key{})
	want("after the eviction", first, a)
}
