package rig

import (
	"net"
	"testing"
)

// VacantAddress refuses connections until the test itself listens on it. An
// accepted connection holds the port, so the kernel gives it to no other test.
func VacantAddress(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	hold := func(conn net.Conn, err error) {
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = conn.Close() })
	}
	hold(net.Dial("tcp", listener.Addr().String()))
	hold(listener.Accept())
	return listener.Addr().String()
}
