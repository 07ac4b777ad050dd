package amf_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/sbi"
)

// dice makes the random operations of one seed.
type dice struct{ *rand.Rand }

// fill resolves each <a|b|c> in a template to one of its choices, innermost first.
func (d dice) fill(template string) string {
	for end := strings.Index(template, ">"); end >= 0; end = strings.Index(template, ">") {
		start := strings.LastIndex(template[:end], "<")
		template = template[:start] + d.oneOf(strings.Split(template[start+1:end], "|")...) + template[end+1:]
	}
	return template
}

func (d dice) oneOf(choices ...string) string { return choices[d.IntN(len(choices))] }

const (
	anyID      = "<1|1|2|3>"
	anyAccess  = "<3gpp|3gpp|non3gpp>"
	anyDelay   = "<0s|50ms|1s|7s|40s>"
	anyPaging  = "{outcome: <respond|respond|timeout|reject|fail><|, after: " + anyDelay + ">}"
	anyAttempt = "{outcome: <accept|reject|malformed|lost|lower-layer-failure|not-sent|tai-change|new-area|repeated|superseded><|, after: " + anyDelay + ">}"
)

// keys are up to n different keys of a UE. Those that refuse transfers are
// mostly off, so that a run keeps getting 202s.
func (d dice) keys(n int) string {
	all := []string{
		"cm: <idle|idle|idle|idle|connected|inactive|deregistered>", "non3gppCm: <idle|idle|connected|deregistered>",
		"rat: <nr|eutra|nbiot>", `tai: {tac: "00000<1|2>"}`, "ongoing: <null|null|null|<registration|handover|service-request>>",
		"reachability: <null|null|null|mico|edrx>", "async: <true|false>", "nonAllowedArea: <false|false|false|true>",
		"notResponding: <false|false|false|true>", "highPriority: <true|false>", "lpp: <true|false>",
		"pagingRestriction: <null|null|{allowSessions: [1]}>", "pagingArp: <null|null|8>", "retryAfter: <null|2s>",
		"sessions: <null|[]|[id: 1]|[{id: 1, access: " + anyAccess + "}, {id: 2, access: non3gpp}, {id: 3, arp: 4<|, emergency: true>}]|[id: 1, {id: 2, access: non3gpp}]>",
		"paging: [<" + anyPaging + "|{allowedSessions: [<|1|2>]}>, " + anyPaging + "]",
		"delivery: <null|null|{after: " + anyDelay + "}>", "awaitingRegistration: <false|false|true>",
		"barring: <null|null|all|originating>", "t3346: <null|20s>", "t3447: <null|20s>", "timers: {t3517: <1s|15s>}",
		"serviceRequests: [<" + anyAttempt + "|{outcome: reject, cause: <9|10|22|28>}|{outcome: reject, cause: 22, backOff: 10s}>, <{}|" + anyAttempt + ">]",
		"releaseOrder: <n1-first|n2-first>", "ranRefuses: <false|false|true>",
	}
	d.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return d.fill(strings.Join(all[:1+d.IntN(n)], ", "))
}

// ue is all the keys of a UE, which is idle unless they say otherwise.
func (d dice) ue() string {
	keys := d.keys(6)
	for _, usual := range []string{"cm: idle", "non3gppCm: idle", "sessions: [id: 1, {id: 2, access: non3gpp}, id: 3]"} {
		if key, _, _ := strings.Cut(usual, " "); !strings.Contains(keys, key) {
			keys += ", " + usual
		}
	}
	return keys
}

func (d dice) step() string {
	const session, access = "session: " + anyID, "access: " + anyAccess
	return d.fill(d.oneOf(
		"idle: {"+access+"}", "idle: {"+access+"}", "idle: {}", "idle: {}", "idle: {}",
		"set: {"+d.keys(3)+"}", "set: {"+d.keys(3)+"}", "set: {"+d.keys(3)+"}", "set: {"+d.keys(3)+"}",
		"set: {amf: {paging: {onAnswer: <activate|null>, attempts: <1|3>, timeout: <1s|6s>}}}",
		"establish: {"+session+", "+access+"<||, emergency: true>}", "<modify|release>: {"+session+"}",
		"ulNas: {<payload: <sms|lpp|uePolicy|lcs>|requestType: <initial|existing|modification|maPdu>, "+session+">, "+access+"}",
		"dlNas: {payload: <sms|lpp|sor|uePolicy|lcs>}", "<notification|notification|ulN2|nonUeN2|amfStatus|handoverComplete>: {}",
		"serviceRequest: {"+access+", for: <data|data|signalling|voice|emergency|emergencyFallback>, background: <true|false>}",
		"serviceRequest: {"+access+", background: true}",
		"register: {"+access+"<|, type: <initial|mobility|emergency>>}", "<register: {"+access+"}|deregister: {"+access+", by: <ue|switch-off|network>}>",
		"downlinkData: {"+session+"}", "<policyUpdate|policyRelease|transfer>: {"+session+"}",
		"stub: {when: {operation: <Create|Update|Update|Release>SMContext}, respond: {status: <403|404|500>}, times: 1}",
		"<wait: "+anyDelay+"|expect: {operation: Paging, within: 1s}|expectNone: {operation: Paging}>",
	))
}

// sent is a transfer of the outside consumer's, and what became of it.
type sent struct {
	session int
	// n1 and n2 are bytes that only its N1 message and its N2 information hold, or nil.
	n1, n2   []byte
	area     bool
	status   int
	location string
	// after is the last journal entry before it.
	after uint64
}

// transfer makes the nth transfer of a run.
func (d dice) transfer(n int, notifyURI string) (s sent, attributes []string, parts []sbi.Part) {
	attributes = []string{notifyURI}
	add := func(attribute, id, mediaType, template string) (mark []byte) {
		digits := fmt.Sprintf("fac%d%04x", len(parts), n)
		data, _ := hex.DecodeString(strings.ReplaceAll(template, "MARK", digits))
		mark, _ = hex.DecodeString(digits)
		attributes, parts = append(attributes, attribute), append(parts, sbi.Part{ID: id, Type: mediaType, Data: data})
		return mark
	}
	kind := d.oneOf("n1", "setup", "setup", "setup", "n1 setup", "n1 setup", "n1 other", "class", "nrppa", "mtData")
	if kind != "class" && kind != "nrppa" {
		s.session = 1 + d.IntN(3)
		attributes = append(attributes, fmt.Sprintf(`"pduSessionId":%d`, s.session))
		if d.IntN(4) > 0 {
			attributes = append(attributes, rig.ARP(1+d.IntN(15)))
		}
	}
	for word := range strings.FieldsSeq(kind) {
		switch word {
		case "n1": // a modification command, marked in its protocol configuration options
			s.n1 = add(rig.N1, "n1", sbi.TypeNAS, fmt.Sprintf("2e%02x00cb7b000880ff0004MARK", s.session))
		case "setup": // marked in its TEID
			s.n2 = add(rig.N2(sbi.SetupRequest, s.session), "n2", sbi.TypeNGAP, "000003008b000a01f07f000009MARK00860001000088000700010000091c00")
		case "other": // what follows its end is not read
			s.n2 = add(rig.N2(d.oneOf(sbi.ModifyRequest, sbi.ReleaseCommand), s.session), "n2", sbi.TypeNGAP, "000000MARK")
		case "class":
			s.n1 = add(class(d.oneOf("SMS", "LPP", "UPDP", "LCS")), "n1", sbi.TypeNAS, "MARK")
		case "nrppa":
			s.n2 = add(`"n2InfoContainer":{"n2InformationClass":"NRPPa","nrppaInfo":{"nfId":"`+subsLMF+
				`","nrppaPdu":{"ngapIeType":"NRPPA_PDU","ngapData":{"contentId":"n2"}}}}`, "n2", sbi.TypeNGAP, "MARK")
		case "mtData":
			s.n1 = add(`"mtData":{"contentId":"data"}`, "data", sbi.TypeNAS, "MARK")
		}
	}
	switch d.IntN(12) {
	case 0:
		attributes = append(attributes, `"skipInd":true`)
	case 1:
		attributes = append(attributes, d.fill(`"targetAccess":"<|NON_>3GPP_ACCESS"`))
	case 2:
		s.area, attributes = true, append(attributes, `"areaOfValidity":{"taiList":[{"plmnId":{"mcc":"001","mnc":"01"},"tac":"000002"}]}`)
	}
	return s, attributes, parts
}
