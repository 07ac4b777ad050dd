package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// headroom is the garbage that may pile up between collections, or half the
// live heap if that is more. A fixed GOGC either collects a small heap too
// often or doubles a large one.
const headroom = 70 << 20

func gcPercent(live uint64) int { return int(min(max(100*headroom/max(live, 1), 50), 400)) }

// paceCollector sets GOGC anew after each collection, unless the user has tuned it.
func paceCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(gcPercent(live[0].Value.Uint64()))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
