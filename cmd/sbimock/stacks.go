package main

// net/http starts up to four goroutines for each HTTP/2 request, and each
// outgrows the smallest stack, which is then copied. Go starts a goroutine with
// the average stack in use, and has no setting for it. These idle goroutines
// raise that average to 16 KiB at most; thousands of busy ones outweigh them.
const (
	ballastGoroutines = 256
	ballastDepth      = 14 << 10
)

// widenStacks takes effect at the next collection.
func widenStacks() {
	for range ballastGoroutines {
		go ballast(0)
	}
}

//go:noinline
func ballast(i int) byte {
	var room [ballastDepth]byte
	<-make(chan struct{})
	return room[i]
}
