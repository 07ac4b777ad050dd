package bench

import (
	"bufio"
	"bytes"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"sync"
	"time"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"

	"github.com/sbimock/sbimock/internal/nas"
)

const (
	connections = 4
	streams     = 32
)

// request is the nth of a run: its UE, its boundary and its body.
type request func(n int) (ue, boundary string, body []byte)

func supi(n int) string { return fmt.Sprintf("imsi-00101%010d", n) }

// transfers are shaped as Open5GS sends an establishment accept. No two are
// alike: the boundary, the UE's address and the tunnel count up.
func transfers(ues int, moreJSON string) request {
	const size = 670
	n1 := nas.SM{Type: nas.EstablishmentAccept, Session: 1, PTI: 1, DNN: "internet", SNSSAI: &nas.SNSSAI{SST: 1}, Address: netip.MustParseAddr("10.255.255.255")}.Encode()
	n2 := nas.N2{Type: nas.SetupRequest, Tunnel: nas.Tunnel{Address: netip.MustParseAddr("127.0.0.8"), TEID: 0x0affffff}}.Encode()
	const document = `{"n1MessageContainer":{"n1MessageClass":"SM","n1MessageContent":{"contentId":"5gnas-sm"}},` +
		`"n2InfoContainer":{"n2InformationClass":"SM","smInfo":{"pduSessionId":1,"n2InfoContent":` +
		`{"ngapIeType":"PDU_RES_SETUP_REQ","ngapData":{"contentId":"ngap-sm"}}}},"pduSessionId":1`
	return func(n int) (string, string, []byte) {
		boundary := fmt.Sprintf("=-%022d==", n)
		vary := func(part []byte) []byte {
			return bytes.Replace(part, []byte{10, 255, 255, 255}, []byte{10, byte(n >> 16), byte(n >> 8), byte(n)}, 1)
		}
		body := fmt.Appendf(nil, "--%[1]s\r\nContent-Type: application/json\r\n\r\n%[2]s}\r\n"+
			"--%[1]s\r\nContent-Id: 5gnas-sm\r\nContent-Type: application/vnd.3gpp.5gnas\r\n\r\n%[3]s\r\n"+
			"--%[1]s\r\nContent-Id: ngap-sm\r\nContent-Type: application/vnd.3gpp.ngap\r\n\r\n%[4]s\r\n--%[1]s--\r\n",
			boundary, document+moreJSON, vary(n1), vary(n2))
		return supi(n % ues), boundary, append(body, bytes.Repeat([]byte(" "), max(size-len(body), 0))...)
	}
}

// load sends requests first to first+count, and returns how long each took. It
// writes frames itself, so that it leaves the cores to the server.
func (p *process) load(first, count, status int, next request) []time.Duration {
	latencies := make([]time.Duration, count)
	var all sync.WaitGroup
	for c := range connections {
		from, to := c*count/connections, (c+1)*count/connections
		all.Go(func() {
			if err := converse(p.address, first+from, latencies[from:to], strconv.Itoa(status), next); err != nil {
				p.b.Error(err)
			}
		})
	}
	if all.Wait(); p.b.Failed() {
		p.b.FailNow()
	}
	return latencies
}

// converse keeps a connection's streams busy until each latency is filled in.
func converse(address string, first int, latencies []time.Duration, status string, next request) error {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	_ = conn.SetDeadline(time.Now().Add(5 * time.Minute))
	// A failed write shows at the next Flush.
	in, out := bufio.NewReaderSize(conn, 64<<10), bufio.NewWriterSize(conn, 64<<10)
	framer := http2.NewFramer(out, in)
	framer.ReadMetaHeaders = hpack.NewDecoder(4096, nil)
	_, _ = out.WriteString(http2.ClientPreface)
	_ = framer.WriteSettings()
	_ = framer.WriteWindowUpdate(0, 1<<30)

	var block bytes.Buffer
	encoder, began := hpack.NewEncoder(&block), time.Now()
	for sent, answered := 0, 0; answered < len(latencies); {
		for ; sent < len(latencies) && sent-answered < streams; sent++ {
			ue, boundary, body := next(first + sent)
			block.Reset()
			for _, h := range [...][2]string{
				{":method", "POST"}, {":scheme", "http"}, {":authority", address}, {":path", "/namf-comm/v1/ue-contexts/" + ue + "/n1-n2-messages"},
				{"user-agent", "SMF"}, {"accept", "application/json,application/problem+json"}, {"3gpp-sbi-max-rsp-time", "10000"},
				{"content-type", `multipart/related; boundary="` + boundary + `"`}, {"content-length", strconv.Itoa(len(body))},
			} {
				_ = encoder.WriteField(hpack.HeaderField{Name: h[0], Value: h[1]})
			}
			id := uint32(2*sent + 1)
			_ = framer.WriteHeaders(http2.HeadersFrameParam{StreamID: id, BlockFragment: block.Bytes(), EndHeaders: true})
			_ = framer.WriteData(id, true, body)
			latencies[sent] = -time.Since(began)
		}
		if in.Buffered() == 0 {
			if err := out.Flush(); err != nil {
				return err
			}
		}
		frame, err := framer.ReadFrame()
		if err != nil {
			return err
		}
		switch f := frame.(type) {
		case *http2.SettingsFrame:
			if !f.IsAck() {
				_ = framer.WriteSettingsAck()
			}
		case *http2.RSTStreamFrame, *http2.GoAwayFrame:
			return fmt.Errorf("the server sent %v", f)
		case *http2.MetaHeadersFrame:
			if got := f.PseudoValue("status"); got != status {
				return fmt.Errorf("got the status %s, want %s", got, status)
			}
		}
		if ending, ok := frame.(interface{ StreamEnded() bool }); ok && ending.StreamEnded() {
			latencies[frame.Header().StreamID/2] += time.Since(began)
			answered++
		}
	}
	return nil
}
