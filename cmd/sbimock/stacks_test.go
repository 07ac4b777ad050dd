package main

import (
	"runtime"
	"runtime/metrics"
	"testing"
)

// A compiler that moved the ballast to the heap would undo it without a word.
func TestBallastWidensStartingStacks(t *testing.T) {
	widenStacks(t.Context())
	size := []metrics.Sample{{Name: "/gc/stack/starting-size:bytes"}}
	for range 100 { // its goroutines start in their own time
		runtime.GC()
		if metrics.Read(size); size[0].Value.Uint64() >= 16<<10 {
			return
		}
	}
	t.Errorf("goroutines start with %d bytes of stack, want 16 KiB", size[0].Value.Uint64())
}
