package sbi

import (
	"net/netip"
	"testing"
)

func TestGuard(t *testing.T) {
	everything := Guard{netip.MustParsePrefix("0.0.0.0/0"), netip.MustParsePrefix("::/0")}
	lab := Guard{netip.MustParsePrefix("192.0.2.0/24")}
	for addr, want := range map[string][3]bool{ // by default, by lab, by everything
		"127.0.0.9": {true, false, true}, "::1": {true, false, true}, "10.1.2.3": {true, false, true}, "fd12::1": {true, false, true},
		"192.0.2.7": {false, true, true}, "::ffff:192.0.2.7": {false, true, true}, "2001:db8::1": {false, false, true},
		"169.254.169.254": {}, "::ffff:169.254.0.1": {}, "fe80::1%eth0": {}, "fd00:ec2::254": {}, "0.0.0.0": {}, "224.0.0.1": {},
	} {
		for i, guard := range []Guard{nil, lab, everything} {
			if err := guard.Check(netip.MustParseAddr(addr)); (err == nil) != want[i] {
				t.Errorf("%v.Check(%s) = %v", guard, addr, err)
			}
		}
	}
}

func TestTheDialerAsksTheGuard(t *testing.T) {
	if err := Guard(nil).control("tcp", "127.0.0.1:80", nil); err != nil {
		t.Error(err)
	}
	if err := Guard(nil).control("tcp", "[fe80::1]:80", nil); err == nil {
		t.Error("a link-local address passed")
	}
}
