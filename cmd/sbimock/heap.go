package main

import "os"

// headroom returns memory to keep alive and never touch, so that it is never
// resident. The collector counts it as live, and so runs less often while the
// heap is small; GOGC would multiply a large heap too.
func headroom() []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	return make([]byte, 40<<20)
}
