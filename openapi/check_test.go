package openapi

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
)

const (
	transfer     = "N1N2MessageTransfer"
	notification = "N1N2TransferFailureNotification"
	plainJSON    = "application/json"

	pagingTransfer = `{"pduSessionId":1,"ppi":3,"5qi":9,"n1n2FailureTxfNotifURI":"http://smf.example/failure",
		"arp":{"priorityLevel":8,"preemptCap":"NOT_PREEMPT","preemptVuln":"PREEMPTABLE"},
		"n2InfoContainer":{"n2InformationClass":"SM","smInfo":{"pduSessionId":1,"sNssai":{"sst":1,"sd":"010203"},
		"n2InfoContent":{"ngapIeType":"PDU_RES_SETUP_REQ","ngapData":{"contentId":"n2"}}}}}`
)

func decode(t testing.TB, text string) (value any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func wantViolations(t *testing.T, got []Violation, want ...Violation) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestRequestBodies(t *testing.T) {
	c := Embedded()
	const format = "INVALID_MSG_FORMAT"
	tests := []struct {
		name, operation, body string
		want                  []Violation
	}{
		{"paging", transfer, pagingTransfer, nil},
		{"unknown attribute and class", transfer, `{"x":null,"n2InfoContainer":{"n2InformationClass":"NEW"}}`, nil},
		{"range", transfer, `{"ppi":8}`, []Violation{{"/ppi", "must be an integer from 0 to 7", format}}},
		{"null", transfer, `{"skipInd":null}`, []Violation{{"/skipInd", "must be true or false", format}}},
		{"uuid", transfer, `{"nfId":"smf-1"}`, []Violation{{"/nfId", "must be a string in uuid format", format}}},
		{"closed enumeration", transfer, `{"targetAccess":"WLAN"}`, []Violation{{"/targetAccess", "must be 3GPP_ACCESS or NON_3GPP_ACCESS", format}}},
		{"newer than the official file", transfer, `{"pduSessionPrio":"1"}`, []Violation{{"/pduSessionPrio", "must be an integer", format}}},
		{"no object", transfer, `[]`, []Violation{{"", "must be an object", "MANDATORY_IE_INCORRECT"}}},
		{"inside optional attributes", transfer, `{"mtData":{},"areaOfValidity":{"taiList":[{"plmnId":{"mcc":"1","mnc":"01"}}]}}`, []Violation{
			{"/areaOfValidity/taiList/0/tac", "is required", format},
			{"/areaOfValidity/taiList/0/plmnId/mcc", `must be a string that matches ^\d{3}$`, format},
			{"/mtData/contentId", "is required", format},
		}},
		{"pattern", transfer, `{"areaOfValidity":{"taiList":[{"plmnId":{"mcc":"001","mnc":"1"},"tac":"0001"}]}}`, []Violation{
			{"/areaOfValidity/taiList/0/plmnId/mnc", `must be a string that matches ^\d{2,3}$`, format},
		}},
		{"pattern met through escapes", transfer, `{"areaOfValidity":{"taiList":[{"plmnId":{"mcc":"\u003001","mnc":"01"},"tac":"0001"}]}}`, nil},
		{"alternatives", transfer, `{"areaOfValidity":{"taiList":[],"taiRangeList":[{"plmnId":{"mcc":"001","mnc":"01"},"tacRangeList":[{}]}]}}`, []Violation{
			{"/areaOfValidity/taiRangeList/0/tacRangeList/0", "must have exactly one of: start and end, pattern", format},
		}},
		{"dummy URI", notification, `{"cause":"AN_NOT_RESPONDING","n1n2MsgDataUri":"http:"}`, nil},
		{"mandatory attributes", notification, `{"cause":1,"retryAfter":-1}`, []Violation{
			{"/n1n2MsgDataUri", "is required", "MANDATORY_IE_MISSING"},
			{"/cause", "must be a string", "MANDATORY_IE_INCORRECT"},
			{"/retryAfter", "must be an integer of at least 0", format},
		}},
		{"unknown operation", "Transfer", `{}`, []Violation{{"operation", `the contract has no operation "Transfer"`, format}}},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			wantViolations(t, c.CheckRequest(tt.operation, Message{MediaType: plainJSON, JSON: decode(t, tt.body)}), tt.want...)
			wantViolations(t, c.CheckRequest(tt.operation, Message{MediaType: plainJSON, JSON: json.RawMessage(tt.body)}), tt.want...)
		})
	}
}

func TestEnvelopes(t *testing.T) {
	c := Embedded()
	cause := decode(t, `{"cause":"ATTEMPTING_TO_REACH_UE"}`)
	location := http.Header{"Location": {"http://amf.example/1"}}
	request, answer := c.CheckRequest, c.CheckResponse
	tests := []struct {
		name      string
		check     func(string, Message) []Violation
		operation string
		message   Message
		want      []string
	}{
		{"multipart", request, transfer, Message{MediaType: multipartRelated, JSON: decode(t, pagingTransfer)}, nil},
		{"bad JSON part", request, transfer, Message{MediaType: multipartRelated, JSON: decode(t, `{"ppi":1.5}`)}, []string{"/ppi"}},
		{"no JSON part", request, transfer, Message{MediaType: multipartRelated}, []string{""}},
		{"null body", request, transfer, Message{MediaType: plainJSON}, []string{""}},
		{"no body", request, transfer, Message{}, []string{""}},
		{"callback without a body", request, notification, Message{}, []string{""}},
		{"text", request, transfer, Message{MediaType: "text/plain"}, []string{"header Content-Type"}},
		{"empty id", request, transfer, Message{MediaType: plainJSON, JSON: cause, Path: map[string]string{"ueContextId": ""}}, []string{"{ueContextId}"}},
		{"202", answer, transfer, Message{Status: 202, MediaType: plainJSON, JSON: cause, Header: location}, nil},
		{"202 without Location", answer, transfer, Message{Status: 202, MediaType: plainJSON, JSON: cause, Header: http.Header{}}, []string{"header Location"}},
		{"202, headers not given", answer, transfer, Message{Status: 202, MediaType: plainJSON, JSON: cause}, nil},
		{"200 without a body", answer, transfer, Message{Status: 200}, []string{""}},
		{"307 without a body", answer, transfer, Message{Status: 307, Header: location}, nil},
		{"403 wrapped", answer, transfer, Message{Status: 403, MediaType: plainJSON, JSON: cause}, []string{"header Content-Type"}},
		{"409 not wrapped", answer, transfer, Message{Status: 409, MediaType: plainJSON, JSON: cause}, []string{"/error"}},
		{"504 of a proxy", answer, transfer, Message{Status: 504, MediaType: problemJSON, JSON: cause}, nil},
		{"unlisted status", answer, transfer, Message{Status: 204}, []string{"status"}},
		{"204", answer, notification, Message{Status: 204}, nil},
		{"204 with a body", answer, notification, Message{Status: 204, MediaType: plainJSON, JSON: cause}, []string{"header Content-Type"}},
		{"unknown operation", answer, "", Message{Status: 204}, []string{"operation"}},
	}
	for _, tt := range tests {
		var got []string
		for _, v := range tt.check(tt.operation, tt.message) {
			got = append(got, v.Param)
		}
		if !slices.Equal(got, tt.want) {
			t.Errorf("%s: violations at %q, want %q", tt.name, got, tt.want)
		}
	}
}

func TestViolationsAreCappedAndStableFromFirstUse(t *testing.T) {
	c := Embedded()
	body := decode(t, `{"areaOfValidity":{"taiList":[`+strings.Repeat(`0,`, 5000)+`0]}}`)
	var want []Violation
	for _, index := range "0123456789" {
		want = append(want, Violation{"/areaOfValidity/taiList/" + string(index), "must be an object", "INVALID_MSG_FORMAT"})
	}
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			wantViolations(t, c.CheckRequest(transfer, Message{MediaType: plainJSON, JSON: body}), want...)
		})
	}
	wg.Wait()
}

func BenchmarkValidRequest(b *testing.B) {
	c, m := Embedded(), Message{MediaType: multipartRelated, JSON: decode(b, pagingTransfer)}
	c.CheckRequest(transfer, m)
	b.ReportAllocs()
	for b.Loop() {
		c.CheckRequest(transfer, m)
	}
}

func BenchmarkFirstRequest(b *testing.B) {
	m := Message{MediaType: multipartRelated, JSON: decode(b, pagingTransfer)}
	for b.Loop() {
		Embedded().CheckRequest(transfer, m)
	}
}
