package amf_test

import "fmt"

// returned expects the UE's message back with a 5GMM cause, for the case named.
func returned(cause int, clause string) string {
	return fmt.Sprintf("\n- expect: {operation: DLNASTransport, nasCause: %d, reason: %q}", cause, clause)
}

// created expects a session to be created with these attributes.
func created(json string) string {
	return "\n- expect: {operation: CreateSMContext, status: 201, json: {" + json + "}}"
}

func updated(json string) string {
	return "\n- expect: {operation: UpdateSMContext, json: {" + json + "}}"
}

const (
	noCreate   = "\n- expectNone: {operation: CreateSMContext}"
	twoSlices  = "slices: [{snssai: {sst: 1}, dnns: [internet, ims]}, {snssai: {sst: 2}, dnns: [iot, car]}, {snssai: {sst: 3}, noSmf: true}]"
	oneSession = "sessions: [{id: 1}]"
	sos        = "emergency: {dnn: sos, snssai: {sst: 9}}"
	forwarded  = "\n- expect: {operation: NASForward, to: %s}"
	aborted    = "\n- expect: {operation: AMFEvent, cause: ABORTED, reason: %q}\n- expectNone: {operation: NASForward}"
	releaseHex = "2e0102d1"
)

func withOld(request string) string {
	return "\n- ulNas: {requestType: initial, session: 2, oldSession: 1" + request + "}"
}

var uplinkCases = []specCase{
	// 7e 00 68: DL NAS TRANSPORT; 01: N1 SM; the container; 12 01: session 1; 58 16: cause #22; 37 01 63: 6 s.
	{"congestion-dnn", "congestion: [{dnn: internet, backOff: 6s}]", "",
		"- ulNas: {requestType: initial, hex: " + releaseHex + "}\n- expect: {hex: 7e0068010004" + releaseHex + "12015816370163}" + noCreate},
	{"congestion-slice-dnn", twoSlices + ", congestion: [{dnn: iot, snssai: {sst: 2}}]", "",
		"- establish: {snssai: {sst: 2}}" + returned(67, "5.4.5.2.4 b") + "\n- establish: {snssai: {sst: 2}, dnn: car}" + created("/dnn: car")},
	{"congestion-slice", "congestion: [{snssai: {sst: 1}}]", oneSession,
		"- establish: {session: 2}" + returned(69, "5.4.5.2.4 c") + "\n- modify" + returned(69, "") + "\n- ulNas: {requestType: existing}" + returned(69, "")},
	{"congestion-high-priority", "congestion: [{dnn: internet}, {snssai: {sst: 1}}]", "highPriority: true", "- establish" + created("")},
	{"max-sessions", "maxPduSessions: 1", "",
		"- establish" + created("") + "\n- establish: {session: 2}" + returned(65, "5.4.5.2.4") + "\n- ulNas: {requestType: existing, session: 2}" + returned(65, "")},
	{"1", twoSlices, "", "- establish: {dnn: iot}" + returned(91, "a) 1)") + "\n- establish: {snssai: {sst: 3}}" + returned(90, "a) 1)") + noCreate},
	{"2", twoSlices, "sessions: [{id: 1, reallocation: true}]",
		withOld(", dnn: iot") + returned(91, "a) 2)") + withOld(", snssai: {sst: 3}") + returned(90, "a) 2)") + withOld("") + created("/oldPduSessionId: 1")},
	{"2-by-transfer", twoSlices, "", "- establish\n- transfer: {n1: 2e0100cb, json: {smfReallocationInd: true}}" + withOld(", dnn: iot") + returned(91, "a) 2)")},
	{"3", "", "udmSessions: [{id: 2}]", "- ulNas: {requestType: existing}" + returned(90, "a) 3)") +
		"\n- ulNas: {requestType: existing, session: 2}" + created("/requestType: EXISTING_PDU_SESSION")},
	{"4", twoSlices, oneSession, withOld(", dnn: iot") + returned(91, "a) 4)") + withOld("") + created("/oldPduSessionId: 1, /pduSessionId: 2")},
	{"one-default-slice", twoSlices, "subscribed: [{snssai: {sst: 1}}, {snssai: {sst: 2}, default: true}]", withOld("") + created("/sNssai/sst: 2")},
	{"two-default-slices", twoSlices, "subscribed: [{snssai: {sst: 3}, default: true}, {snssai: {sst: 2}, default: true}]", withOld("") + created("/sNssai/sst: 2")},
	{"no-default-slice", twoSlices, "subscribed: [{snssai: {sst: 2}}]", withOld("") + created("/sNssai/sst: 1")},
	{"default-dnn", twoSlices, "subscribed: [{snssai: {sst: 1}, dnn: ims}]", withOld("") + created("/dnn: ims")},
	{"local-dnn", twoSlices, "subscribed: [{snssai: {sst: 1}, dnn: ims}]", withOld(", snssai: {sst: 2}") + created("/dnn: iot")},
	{"ladn", twoSlices + ", ladns: [{dnn: ims, tacs: [000001]}]", "", withOld(", dnn: ims") + created("/presenceInLadn: IN_AREA") +
		"\n- establish: {session: 3}" + created("/presenceInLadn: null") +
		"\n- set: {tai: {tac: 000002}}\n- establish: {session: 4, dnn: ims}\n- expect: {operation: CreateSMContext, status: 403, json: {/presenceInLadn: OUT_OF_AREA}}"},
	{"5", sos, "sessions: [{id: 1, emergency: true}]",
		"- ulNas: {requestType: initialEmergency}\n- expect: {operation: ULNASTransport, reason: a) 5)}" + created("/dnn: sos, /requestType: INITIAL_EMERGENCY_REQUEST")},
	{"6", sos, "", "- establish: {emergency: true, dnn: internet, snssai: {sst: 1}}" + created("/dnn: sos, /sNssai/sst: 9")},
	{"7", "", "sessions: []", "- modify" + returned(90, "a) 7)") + "\n- ulNas" + returned(90, "a) 7)")},
	{"8", "", oneSession, `
- stub: {when: {operation: CreateSMContext}, respond: {status: 503, cause: NF_CONGESTION}}
- stub: {when: {operation: UpdateSMContext}, respond: {status: 503, cause: NF_CONGESTION}}
- establish: {session: 2}` + returned(90, "a) 8)") + "\n- modify" + returned(90, "a) 8)")},
	{"9", twoSlices, "sessions: []", withOld(", snssai: {sst: 3}") + returned(90, "a) 9)") + withOld("") + created("/oldPduSessionId: 1")},
	{"10", "", oneSession, "- ulNas: {requestType: existingEmergency}" + returned(90, "a) 10)")},
	{"11", "", "sessions: [{id: 1, emergency: true}]", "- ulNas: {requestType: existing}\n- expect: {operation: ULNASTransport, reason: a) 11)}" + updated("/anType: 3GPP_ACCESS")},
	{"12", "", "", "- establish" + created("") + "\n- establish" + updated("/release: true, /cause: REL_DUE_TO_DUPLICATE_SESSION_ID") +
		"\n- expect: {operation: SMContextStatusNotification, cause: RELEASED, status: 204}" + created("") + "\n- expect: {carries: PDUSessionEstablishmentAccept, to: ue}"},
	{"12-fails", "", oneSession, "- stub: {when: {operation: UpdateSMContext}, respond: {status: 500, cause: SYSTEM_FAILURE}}\n- establish" + returned(90, "a) 12)") + noCreate},
	{"13", "", "", "- establish: {snssai: {sst: 1, sd: 000001}}" + returned(90, "a) 13)")},
	{"14", "slices: [{snssai: {sst: 1}, access: 3gpp}]", "non3gppCm: connected, " + oneSession,
		"- ulNas: {requestType: existing, access: non3gpp}" + returned(90, "a) 14)") + "\n- ulNas: {requestType: existing}" + updated("/anType: 3GPP_ACCESS")},
	{"15", "", "nonAllowedArea: true, " + oneSession, "- establish: {session: 2}" + returned(28, "a) 15)") + "\n- modify" + returned(28, "") +
		"\n- establish: {session: 2, emergency: true}" + created("") + "\n- set: {highPriority: true}\n- establish: {session: 3}" + created("")},
	{"16", "", "awaitingRegistration: true, sessions: [{id: 2, emergency: true}]", "- establish" + returned(90, "a) 16)") + "\n- register\n- establish" + created("")},
	{"17", "", "t3447: 1h", "- establish" + returned(90, "a) 17)") + "\n- wait: 1h\n- establish" + created("")},
	{"17-high-priority", "", "t3447: 1h, highPriority: true", "- establish" + created("")},
	{"17-paged", "", "t3447: 1h, cm: idle, " + oneSession, "- downlinkData\n- expect: {operation: ServiceAccept}\n- establish: {session: 2}" + created("")},
	{"17-network-sent", "", "t3447: 1h", "- dlNas: {payload: sms}\n- establish" + created("")},
	{"18-dnn", "congestion: [{dnn: internet}]", oneSession, "- release" + updated("/exemptionInd: {dnnCongestion: true}")},
	{"18-slice-dnn", "congestion: [{dnn: internet, snssai: {sst: 1}}]", oneSession, "- release" + updated("/exemptionInd: {snssaiDnnCongestion: true}")},
	{"18-slice", "congestion: [{snssai: {sst: 1}}]", "sessions: [{id: 1}, {id: 2, emergency: true}]", "- release" + updated("/exemptionInd: {snssaiOnlyCongestion: true}") +
		"\n- release: {session: 2}\n- expect: {operation: UpdateSMContext, session: 2, carries: PDUSessionReleaseRequest, json: {/exemptionInd: null}}"},
	{"19", "slices: [{snssai: {sst: 1}}, {snssai: {sst: 2}, access: non3gpp}]", "", "- ulNas: {requestType: maPdu, snssai: {sst: 3}}" + returned(90, "a) 19)") +
		"\n- ulNas: {requestType: maPdu, snssai: {sst: 2}}\n- expect: {operation: CreateSMContext, json: {/maRequestInd: true, /requestType: null}}" +
		"\n- ulNas: {requestType: maPdu, session: 2}" + created("/maRequestInd: true")},
	{"nb-n1", "", "rat: nbiot", "- establish\n- establish: {session: 2}\n- establish: {session: 3}" + returned(90, "NB-N1")},
	{"b", "", "", "- ulNas: {payload: sms}" + fmt.Sprintf(forwarded, "smsf") + "\n- set: {amf: {unreachable: [smsf]}}\n- ulNas: {payload: sms}" + fmt.Sprintf(aborted, "2.5 b")},
	{"c", "", "", "- ulNas: {payload: lpp}" + fmt.Sprintf(forwarded, "lmf") + "\n- ulNas: {payload: lpp, noRouting: true}" + fmt.Sprintf(aborted, "no routing") +
		"\n- set: {amf: {unreachable: [lmf]}}\n- ulNas: {payload: lpp}" + fmt.Sprintf(aborted, "2.5 c")},
	{"d", "", "", "- ulNas: {payload: uePolicy}" + fmt.Sprintf(forwarded, "pcf") + "\n- set: {amf: {unreachable: [pcf]}}\n- ulNas: {payload: uePolicy}" + fmt.Sprintf(aborted, "2.5 d")},
	{"e", "unreachable: [lmf]", "", "- ulNas: {payload: lcs}" + fmt.Sprintf(aborted, "2.5 e") + "\n- ulNas: {payload: lcs, noRouting: true}\n- expect: {cause: HANDLED}"},
	{"f", "", "t3447: 1h", "- ulNas: {payload: sms}" + fmt.Sprintf(aborted, "2.5 f") + "\n- ulNas: {payload: lpp}" + fmt.Sprintf(aborted, "2.5 f") +
		"\n- ulNas: {payload: uePolicy}" + fmt.Sprintf(forwarded, "pcf") + "\n- dlNas: {payload: sms}\n- ulNas: {payload: sms}" + fmt.Sprintf(forwarded, "smsf")},
}

// down sends the one-octet payload ab, and expects the container type (TS 24.501 §9.11.3.40) and what follows it.
func down(payload, containerType, rest string) string {
	return "- dlNas: {payload: " + payload + ", hex: ab}\n- expect: {operation: DLNASTransport, hex: 7e0068" + containerType + "0001ab" + rest + "}"
}

var downlinkCases = []specCase{
	{"a", "", oneSession, "- transfer: {n1: 2e0100cb}\n- expect: {operation: DLNASTransport, hex: 7e00680100042e0100cb1201}"},
	{"b", "", "", down("sms", "02", "")},
	{"b-mico", "", "cm: idle, non3gppCm: connected, reachability: mico", "- dlNas: {payload: sms}\n- expect: {operation: DLNASTransport, reason: over non3gpp}"},
	{"b-both", "", "non3gppCm: connected", "- dlNas: {payload: sms}\n- expect: {operation: DLNASTransport, reason: over 3gpp}"},
	{"b-resend", "", "non3gppCm: connected, delivery: {}", "- dlNas: {payload: sms}\n- expect: {cause: RESENT}\n- expect: {operation: DLNASTransport, reason: over non3gpp}"},
	{"b-3gpp", "", "cm: idle", "- dlNas: {payload: sms}\n- expect: {operation: Paging}\n- expect: {operation: DLNASTransport, reason: over 3gpp}"},
	{"c", "", "", down("lpp", "03", "24036c6d66")},
	{"d", "", "", down("sor", "04", "")},
	{"e", "", "", "- ulNas: {requestType: initial, dnn: other, hex: ab}\n- expect: {hex: 7e0068010001ab1201585b}" +
		"\n- ulNas: {session: 5, hex: ab}\n- expect: {hex: 7e0068010001ab1205585a}"},
	{"f", "congestion: [{snssai: {sst: 1}, backOff: 5m}]", "", "- ulNas: {requestType: initial, hex: ab}\n- expect: {hex: 7e0068010001ab120158453701a5}"},
	{"g", "", "", down("uePolicy", "05", "")},
	{"h", "maxPduSessions: 1", "sessions: [{id: 2}]", "- ulNas: {requestType: initial, hex: ab}\n- expect: {hex: 7e0068010001ab12015841}"},
}
