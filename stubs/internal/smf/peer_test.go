package smf_test

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

// Messages about session 1, in hex (TS 24.501 §8.3, TS 38.413 §9.3.4).
const (
	establishmentRequest = "2e0101c1ffff91a1"
	modificationRequest  = "2e0102c9"
	releaseRequest       = "2e0102d1"
	releaseComplete      = "2e0102d4"
	setupResponse        = "0003e07f000109000000010001"
	setupFailure         = "00b0"
	releaseResponse      = "00"
)

// reply is one answer of the AMF's to a transfer.
type reply struct {
	status int
	body   string
	header map[string]string
}

// foreign is the built-in SMF with someone else's AMF, which the test plays.
type foreign struct {
	*rig.Rig
	t   *testing.T
	amf *rig.Peer
}

// startForeign answers transfers with the replies in turn, and after them with 200.
func startForeign(t *testing.T, yaml string, replies ...reply) *foreign {
	var transfers atomic.Int64
	amf := rig.NewPeer(t, func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, "/n1-n2-messages") {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		next := reply{status: 200, body: `{"cause":"N1_N2_TRANSFER_INITIATED"}`}
		if n := int(transfers.Add(1)); n <= len(replies) {
			next = replies[n-1]
		}
		w.Header().Set("Content-Type", "application/json")
		for name, value := range next.header {
			w.Header().Set(name, value)
		}
		w.WriteHeader(next.status)
		_, _ = io.WriteString(w, next.body)
	})
	return &foreign{rig.Start(t, rig.UE("")+yaml, func(cfg *server.Config) { cfg.AMF = amf.URL }), t, amf}
}

// post sends JSON attributes with an N1 and an N2 part in hex, where they are not empty.
func (f *foreign) post(url, attributes, n1, n2 string) rig.Answer {
	f.t.Helper()
	var parts string
	for _, p := range [][4]string{{n1, "n1SmMsg", "5gnas"}, {n2, "n2SmInfo", "ngap"}} {
		if data, _ := hex.DecodeString(p[0]); len(data) > 0 {
			attributes += fmt.Sprintf(`,%q:{"contentId":%[1]q}`, p[1])
			parts += fmt.Sprintf("--b\r\nContent-Type: application/vnd.3gpp.%s\r\nContent-Id: %s\r\n\r\n%s\r\n", p[2], p[1], data)
		}
	}
	body := "--b\r\nContent-Type: application/json\r\n\r\n{" + strings.TrimPrefix(attributes, ",") + "}\r\n" + parts + "--b--\r\n"
	return f.Send(http.MethodPost, url, `multipart/related; type="application/json"; boundary=b`, []byte(body))
}

func (f *foreign) create(attributes, n1, statusPath string) rig.Answer {
	f.t.Helper()
	return f.post("/nsmf-pdusession/v1/sm-contexts", `"supi":"`+rig.SUPI+`","pduSessionId":1,"anType":"3GPP_ACCESS",`+
		`"servingNfId":"a0000000-0000-4000-8000-000000000001","servingNetwork":{"mcc":"001","mnc":"01"},`+
		`"smContextStatusUri":"`+f.amf.URL+cmp.Or(statusPath, "/status")+`"`+attributes, n1, "")
}

// established returns the URL to update a session whose user plane is up.
func (f *foreign) established() string {
	f.t.Helper()
	modify := f.create("", establishmentRequest, "").Header.Get("Location") + "/modify"
	f.Await("N1N2MessageTransfer", 1)
	f.want(f.post(modify, `"n2SmInfoType":"PDU_RES_SETUP_RSP"`, "", setupResponse), "200 ACTIVATED")
	return modify
}

func (f *foreign) want(a rig.Answer, want string) {
	f.t.Helper()
	if got := summary(a.Status, a.Header, a.Body); got != want {
		f.t.Errorf("got %q, want %q", got, want)
	}
}

// summary is the status, the cause, the state, the start of N1 and the type of N2.
func summary(status int, header http.Header, body []byte) string {
	var n1 []byte
	if _, params, _ := mime.ParseMediaType(header.Get("Content-Type")); params["boundary"] != "" {
		parts := multipart.NewReader(strings.NewReader(string(body)), params["boundary"])
		for part, err := parts.NextPart(); err == nil; part, err = parts.NextPart() {
			switch data, _ := io.ReadAll(part); part.Header.Get("Content-Type") {
			case "application/json":
				body = data
			case "application/vnd.3gpp.5gnas":
				n1 = data[:min(len(data), 5)]
			}
		}
	}
	words := fmt.Sprintln(status, rig.At(body, "/error/cause"), rig.At(body, "/cause"), rig.At(body, "/upCnxState"),
		hex.EncodeToString(n1), rig.At(body, "/n2SmInfoType"), rig.At(body, "/n2InfoContainer/smInfo/n2InfoContent/ngapIeType"))
	return strings.Join(strings.Fields(words), " ")
}
