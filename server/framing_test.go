package server_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const (
	transfer   = "N1N2MessageTransfer"
	related    = `multipart/related; type="application/json"; boundary=b`
	document   = "{" + rig.N1 + "," + rig.Session + "}"
	payload    = "\x2e\x01\x00\xcb"
	jsonPart   = "--b\r\nContent-Type: application/json\r\n\r\n" + document + "\r\n"
	nasPart    = "--b\r\nContent-Type: application/vnd.3gpp.5gnas\r\nContent-Id: n1\r\n\r\n" + payload + "\r\n"
	spare      = "--b\r\nContent-Type: text/plain\r\n\r\n--bb\r\n"
	end        = "--b--\r\n"
	wellFramed = jsonPart + nasPart + end
)

func edit(body string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(body) }

func TestMultipartAsPeopleFrameIt(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ contentType, body, finding string }{
		"by the book":          {related, wellFramed, ""},
		"preamble, epilogue":   {related, "This is MIME.\r\n" + wellFramed + "bye", ""},
		"leading CRLF":         {related, "\r\n" + wellFramed, ""},
		"no final CRLF":        {related, strings.TrimSpace(wellFramed), ""},
		"padded delimiters":    {related, edit(wellFramed, "--b\r", "--b \t\r"), ""},
		"quoted boundary":      {`Multipart/Related; Boundary="=-a/b+c; d=="; type=application/json`, edit(wellFramed, "--b", "--=-a/b+c; d=="), ""},
		"no type":              {"multipart/related;boundary=b", wellFramed, "multipart-type-missing"},
		"header case":          {related, edit(wellFramed, "Content-Type: application/json", "content-TYPE:Application/JSON; charset=utf-8", "Content-Id", "CONTENT-ID"), ""},
		"header order, extras": {related, jsonPart + "--b\r\nContent-ID: n1\r\nX-A: b\r\nContent-Transfer-Encoding: binary\r\nContent-Type:\r\n application/vnd.3gpp.5gnas\r\n\r\n" + payload + "\r\n" + end, ""},
		"brackets in the part": {related, edit(wellFramed, "Id: n1", "Id: <n1>"), ""},
		"brackets in the JSON": {related, edit(wellFramed, `"n1"`, `"<n1>"`), ""},
		"an unused part":       {related, jsonPart + spare + nasPart + end, "multipart-unused-part"},
		"64 parts":             {related, jsonPart + strings.Repeat(spare, 62) + nasPart + end, "multipart-unused-part"},
		"JSON last":            {related, nasPart + jsonPart + end, "multipart-json-not-first"},
		"JSON untyped":         {related, edit(wellFramed, "Content-Type: application/json\r\n", ""), "multipart-json-untyped"},
		"another id":           {related, edit(wellFramed, "Id: n1", "Id: nas"), "multipart-content-id"},
		"another part type":    {related, edit(wellFramed, "vnd.3gpp.5gnas", "octet-stream"), "multipart-part-type"},
		"LF only":              {related, edit(wellFramed, "\r\n", "\n"), "multipart-bare-lf"},
		"32 levels":            {related, edit(wellFramed, rig.Session, rig.Session+`,"x":`+strings.Repeat("[", 31)+`"[["`+strings.Repeat("]", 31)), ""},
		"1.0 for 1":            {related, edit(wellFramed, rig.Session, rig.Session+".0"), ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE(""))
			if got := r.Send(http.MethodPost, rig.TransferPath(rig.SUPI), c.contentType, []byte(c.body)); got.Status != 200 {
				t.Fatalf("got %s", got.Body)
			}
			e := r.Await(transfer, 1)
			if found := strings.Join(rig.Findings(e), " "); found != c.finding || e.Session != 1 {
				t.Errorf("session %d with the findings %q, want %q", e.Session, found, c.finding)
			}
			for _, part := range e.Request.Parts {
				if (part.Kind == "SM") != (string(part.Data) == payload) {
					t.Errorf("the part of kind %q holds %q", part.Kind, part.Data)
				}
			}
		})
	}
}

func TestWhatIsBrokenIsNamedAndChangesNothing(t *testing.T) {
	t.Parallel()
	const format, missing, incorrect = "400 INVALID_MSG_FORMAT", "400 MANDATORY_IE_MISSING", "400 MANDATORY_IE_INCORRECT"
	with := func(attributes string) string { return edit(wellFramed, rig.Session, rig.Session+","+attributes) }
	r := rig.Start(t, rig.UE("cm: idle"))
	for name, c := range map[string]struct{ contentType, body, want, says string }{
		"no JSON part":         {related, nasPart + end, format, "no application/json part"},
		"two JSON parts":       {related, jsonPart + wellFramed, format, "both JSON"},
		"a missing part":       {related, jsonPart + end, missing, `Content-Id \"n1\"`},
		"plain JSON":           {"application/json", document, missing, "/n1MessageContainer/n1MessageContent/contentId"},
		"two that might do":    {related, jsonPart + strings.Repeat(edit(nasPart, "n1", "x"), 2) + end, missing, "n1"},
		"one id twice":         {related, jsonPart + nasPart + nasPart + end, incorrect, "several parts"},
		"a part that is taken": {related, with(`"mtData":{"contentId":"data"}`), missing, "/mtData"},
		"nothing to transfer":  {"application/json", "{" + rig.Session + "}", missing, "nothing to transfer"},
		"a class alone":        {"application/json", `{"n2InfoContainer":{"n2InformationClass":"SM"}}`, missing, "smInfo"},
		"two sessions":         {related, with(rig.N2("PDU_RES_SETUP_REQ", 2)), incorrect, "pduSessionId"},
		"a cut body":           {related, wellFramed[:len(wellFramed)-12], format, "cut"},
		"another boundary":     {related + "x", wellFramed, format, "does not occur"},
		"no boundary":          {"multipart/related", wellFramed, format, "boundary"},
		"no empty line":        {related, edit(wellFramed, "json\r\n\r\n", "json\r\n"), format, "empty line"},
		"65 parts":             {related, jsonPart + strings.Repeat(spare, 63) + nasPart + end, format, "64 parts"},
		"33 levels":            {related, with(`"x":` + strings.Repeat("[", 32) + strings.Repeat("]", 32)), format, "32 levels"},
		"broken JSON":          {related, with(""), format, "at byte"},
		"an attribute twice":   {related, with(rig.Session), format, "duplicate"},
		"an array":             {"application/json", "[]", "400", "object"},
		"null":                 {"application/json", "null", "400", ""},
		"no body":              {"application/json", "", format, "no body"},
		"out of range":         {related, with(`"ppi":8`), format, `"param":"/ppi"`},
		"no UUID":              {related, with(`"nfId":"smf-1"`), format, `"param":"/nfId"`},
		"half an ARP":          {related, with(`"arp":{"priorityLevel":1}`), "400", "/arp/preemptCap"},
		"form data":            {"multipart/form-data; boundary=b", wellFramed, "415", "multipart/related"},
		"no media type":        {"", wellFramed, "415", "missing"},
		"over 1 MiB":           {related, wellFramed + strings.Repeat("x", 1<<20), "413", "1048576"},
	} {
		got := r.Send(http.MethodPost, rig.TransferPath(rig.SUPI), c.contentType, []byte(c.body))
		if !strings.HasPrefix(got.String(), c.want) || !strings.Contains(string(got.Body), c.says) || got.Header.Get("Content-Type") != "application/problem+json" {
			t.Errorf("%s: got %d %s, want %s and %q", name, got.Status, got.Body, c.want, c.says)
		}
	}
	if got := r.Transfer(rig.SUPI, rig.Setup()); got.Status != 202 {
		t.Errorf("a refused request started a paging: %v", got)
	}
}

func TestWarnServesWhatCanBeServed(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle"), func(c *server.Config) { c.Warn = true })
	got := r.Transfer(rig.SUPI, rig.Setup(), `"ppi":"3","5qi":999,"arp":[],"skipInd":true`)
	if found := rig.Findings(r.Await(transfer, 1)); got.String() != "200 N1_MSG_NOT_TRANSFERRED" || !slices.Equal(found, []string{"schema-violation"}) {
		t.Errorf("got %v with %v", got, found)
	}
	for _, body := range []string{`{"n1MessageContainer":{"n1MessageClass":"SM"}}`, `{"n2InfoContainer":{"n2InformationClass":"SM","smInfo":7}}`, "7"} {
		if got := r.Send(http.MethodPost, rig.TransferPath(rig.SUPI), "application/json", []byte(body)); got.Status != 400 {
			t.Errorf("%s: got %v", body, got)
		}
	}
}
