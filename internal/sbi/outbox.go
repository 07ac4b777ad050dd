package sbi

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
)

// The bounds of the outbox. Each peer has a lane, so one that hangs holds up no other.
const (
	// laneWidth is how many calls a peer has open at once. It fits one
	// connection of the 100 streams that RFC 9113 §6.5.2 recommends.
	laneWidth = 96
	// A lane is backed up when this many calls wait and the first has waited
	// longer than the timeout, or when fullLane wait.
	longLane = 5_000
	fullLane = 100_000
	maxLanes = 256
	// maxQueued is past all that AcceptsFor lets in; a call beyond it is dropped.
	maxQueued = 400_000
)

// outbox holds the calls whose answers nobody waits for.
type outbox struct {
	mu     sync.Mutex
	lanes  map[string]*lane
	queued int
}

type lane struct {
	waiting []queuedCall
	open    int
}

type queuedCall struct {
	ctx   context.Context
	build func() Call
	since time.Time
}

func origin(uri string) string {
	_, rest, _ := strings.Cut(uri, "://")
	host, _, _ := strings.Cut(rest, "/")
	return host
}

// AcceptsFor reports whether more calls to this URI should be promised.
func (c *Client) AcceptsFor(uri string) bool {
	c.outbox.mu.Lock()
	defer c.outbox.mu.Unlock()
	l := c.outbox.lanes[origin(uri)]
	switch {
	case l == nil:
		return len(c.outbox.lanes) < maxLanes
	case len(l.waiting) >= longLane:
		return len(l.waiting) < fullLane && c.outbox.queued < maxQueued/2 && time.Since(l.waiting[0].since) < c.Timeout
	}
	return true
}

// Queued is the number of calls that wait in the outbox or are open.
func (c *Client) Queued() int {
	c.outbox.mu.Lock()
	defer c.outbox.mu.Unlock()
	return c.outbox.queued
}

// Post makes a call to uri in the background, as work. The call is built when
// its turn comes, which keeps a long queue small.
func (c *Client) Post(ctx context.Context, work *clock.Work, uri string, build func() Call) {
	key, o := origin(uri), &c.outbox
	o.mu.Lock()
	if o.queued == maxQueued {
		o.mu.Unlock()
		entry := build().Entry
		entry.Error, entry.Failure = fmt.Sprintf("not sent: %d calls are queued", maxQueued), journal.NotSent
		c.Journal.Append(&entry)
		return
	}
	defer o.mu.Unlock()
	l := o.lanes[key]
	if l == nil {
		l = &lane{}
		o.lanes[key] = l
	}
	o.queued++
	if l.waiting = append(l.waiting, queuedCall{ctx, build, time.Now()}); l.open < laneWidth {
		l.open++
		work.Go(func() {
			for next, ok := o.take(key, l, 0); ok; next, ok = o.take(key, l, 1) {
				if next.ctx.Err() == nil {
					_, _ = c.Do(next.ctx, next.build()) // the journal has the outcome
				}
			}
		})
	}
}

// take counts the calls that are done and gives a lane's next, or else ends one of its workers.
func (o *outbox) take(key string, l *lane, done int) (next queuedCall, ok bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.queued -= done; len(l.waiting) == 0 {
		if l.open--; l.open == 0 {
			delete(o.lanes, key)
		}
		return next, false
	}
	next, l.waiting[0], l.waiting = l.waiting[0], queuedCall{}, l.waiting[1:]
	return next, true
}
