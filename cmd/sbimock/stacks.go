package main

import "context"

// net/http starts several goroutines for each HTTP/2 request, and each outgrows
// the smallest stack, which is then copied. Go starts a goroutine with the
// average stack in use, and has no setting for it. Idle goroutines raise that
// average to 16 KiB at most; thousands of busy ones outweigh them.
const (
	ballastGoroutines = 256
	ballastDepth      = 14 << 10
)

// widenStacks holds from the next collection until ctx ends.
func widenStacks(ctx context.Context) {
	for range ballastGoroutines {
		go ballast(ctx, 0)
	}
}

// ballast takes an index so that the compiler keeps the array.
//
//go:noinline
func ballast(ctx context.Context, i int) byte {
	var room [ballastDepth]byte
	<-ctx.Done()
	return room[i]
}
