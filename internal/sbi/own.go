package sbi

import (
	"crypto/rand"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
)

// OwnCallHeader marks a call from one of the mock's roles to another, so that
// the two ends make one journal entry. It is never sent to anyone else.
const OwnCallHeader = "Sbimock-Call"

// offer leaves a copy of the entry for the server side, if uri is the mock's own.
func (c *Client) offer(uri string, entry *journal.Entry) (token string) {
	if !strings.HasPrefix(uri, c.Root+"/") {
		return ""
	}
	token = rand.Text()
	begun := *entry
	c.own.Store(token, &begun)
	return token
}

// Claim returns the entry that the calling role began, or nil.
func (c *Client) Claim(token string) *journal.Entry {
	entry, _ := c.own.LoadAndDelete(token)
	begun, _ := entry.(*journal.Entry)
	return begun
}

// served reports whether the server side took the entry.
func (c *Client) served(token string) bool { return token != "" && c.Claim(token) == nil }
