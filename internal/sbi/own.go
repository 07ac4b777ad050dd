package sbi

import (
	"context"
	"crypto/rand"
	"strings"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/journal"
)

// OwnCallHeader marks a call from one of the mock's roles to another, so that
// the two ends make one journal entry. It is never sent to anyone else.
const OwnCallHeader = "Sbimock-Call"

type ownCall struct {
	ctx    context.Context
	entry  journal.Entry
	claims atomic.Int32
}

// offer leaves a copy of the entry for the server side, if uri is the mock's own.
func (c *Client) offer(ctx context.Context, uri string, entry *journal.Entry) (token string) {
	if !strings.HasPrefix(uri, c.Root+"/") {
		return ""
	}
	token = rand.Text()
	c.own.Store(token, &ownCall{ctx: ctx, entry: *entry})
	return token
}

// Claim returns the entry that the calling role began. It returns nil if the
// call is over, as after a reset: such a request must not be served.
func (c *Client) Claim(token string) *journal.Entry {
	found, _ := c.own.Load(token)
	call, ok := found.(*ownCall)
	if !ok || call.ctx.Err() != nil {
		return nil
	}
	entry := call.entry
	if call.claims.Add(1) > 1 { // the transport sent it again, after a GOAWAY
		c.Journal.Begin(&entry)
	}
	return &entry
}

// served ends the offer, and reports whether the server side took the entry.
func (c *Client) served(token string) bool {
	found, ok := c.own.LoadAndDelete(token)
	return ok && found.(*ownCall).claims.Load() > 0
}
