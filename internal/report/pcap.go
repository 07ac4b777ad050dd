package report

import (
	"io"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report/pcap"
)

// Pcap writes the entries as a pcapng file of rebuilt packets.
func Pcap(w io.Writer, entries []*journal.Entry) error {
	capture := pcap.New(w)
	interleave(entries, capture.Begin, capture.End)
	return capture.Close()
}
