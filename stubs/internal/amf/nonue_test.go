package amf_test

import (
	"fmt"
	"net/http"
	"path"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

const (
	subsOwnTAI   = `{"plmnId":{"mcc":"001","mnc":"01"},"tac":"000007"}`
	subsOtherTAI = `{"plmnId":{"mcc":"001","mnc":"02"},"tac":"000001"}`
	subsOwnGNB   = `{"gNbId":{"bitLength":32,"gNBValue":"00000001"},"plmnId":{"mcc":"001","mnc":"01"}}`
	subsOtherGNB = `{"gNbId":{"bitLength":32,"gNBValue":"00000002"},"plmnId":{"mcc":"001","mnc":"01"}}`
	subsContent  = `{"ngapData":{"contentId":"n2"}}`
)

func subsNRPPa(more string) string {
	return `{"n2Information":{"n2InformationClass":"NRPPa","nrppaInfo":{"nfId":"` + subsLMF +
		`","nrppaPdu":{"ngapIeType":"NRPPA_PDU","ngapData":{"contentId":"n2"}}}}` + more + `}`
}

func subsWarning(procedure int, more string) string {
	return fmt.Sprintf(`{"n2Information":{"n2InformationClass":"PWS","pwsInfo":{"messageIdentifier":4370,"serialNumber":258,"sendRanResponse":true,`+
		`"pwsContainer":{"ngapMessageType":%d,"ngapData":{"contentId":"n2"}}}}%s}`, procedure, more)
}

func subsTo(class, more string) string {
	return `{"n2InformationClass":"` + class + `","n2NotifyCallbackUri":"@/n2"` + more + `}`
}

func TestNonUeN2MessageTransfer(t *testing.T) {
	const notFound = "404 CONTEXT_NOT_FOUND"
	r, sent := startSubs(t, rig.UE("")), 0
	for _, c := range [][2]string{
		{subsNRPPa(`,"globalRanNodeList":[` + subsOtherGNB + `]`), notFound},
		{subsNRPPa(`,"taiList":[` + subsOtherTAI + `]`), notFound},
		{subsNRPPa(`,"ratSelector":"E-UTRA"`), notFound},
		{`{"n2Information":{"n2InformationClass":"SM","smInfo":{"pduSessionId":1,"n2InfoContent":` + subsContent + `}}}`, "403 UNSPECIFIED"},
		{subsNRPPa(`,"ratSelector":"NR","taiList":[` + subsOtherTAI + "," + subsOwnTAI + `],"globalRanNodeList":[` + subsOtherGNB + "," + subsOwnGNB + `]`), "200"},
		{`{"n2Information":{"n2InformationClass":"RAN","ranInfo":{"n2InfoContent":` + subsContent + `}}}`, "200"},
		{`{"n2Information":{"n2InformationClass":"TSS","tssInfo":{"tssContainer":` + subsContent + `}}}`, "200"},
	} {
		if a := r.call(http.MethodPost, subsTransfer, c[0], c[1]); a.Status == http.StatusOK {
			r.has(a.Body, "/result", "N2_INFO_TRANSFER_INITIATED", "/pwsRspData", "")
			sent++
			if e := r.Await("N2Message", sent); e.To != "ran" || string(e.Payload.Data) != "\x10" {
				t.Errorf("the RAN got %v", e)
			}
		}
	}
	if got := len(r.Entries("N2Message")); got != sent {
		t.Errorf("the RAN got %d messages, want %d", got, sent)
	}
}

func TestPublicWarning(t *testing.T) {
	const (
		name, info = "onN2InfoNotify", "/n2InfoContainer/pwsInfo"
		// Two IEs: 35, the message identifier 4370, and 95, the serial number 258 (TS 38.413 §9.2.8.2).
		ies = "000f000002" + "002300021112" + "005f00020102"
	)
	r := startSubs(t, rig.UE(""))
	r.subscribe(subsNonUE, subsTo("PWS-RF", ""))
	a := r.call(http.MethodPost, subsTransfer, subsWarning(51, ""), "200")
	r.has(a.Body, "/pwsRspData", `{"messageIdentifier":4370,"n2PwsSubMissInd":true,"ngapMessageType":51,"serialNumber":258}`)
	r.Await("AMFEvent", 1)

	r.Steps("- nonUeN2: {class: PWS-RF}")
	r.notified("NonUeN2InfoNotify", 1, name, "00214020000002"+"0051000c"+"40000000"+"00f110"+"0000000100"+"001b0009"+"00"+"00f110"+"5000000001",
		"/n2InfoContainer/n2InformationClass", "PWS-RF", info+"/pwsContainer/ngapMessageType", "33")

	r.subscribe(subsNonUE, subsTo("PWS", ""))
	a = r.call(http.MethodPost, subsTransfer, subsWarning(32, `,"taiList":[`+subsOwnTAI+","+subsOtherTAI+`]`), "200")
	r.has(a.Body, "/pwsRspData/unknownTaiList", "["+subsOtherTAI+"]", "/pwsRspData/n2PwsSubMissInd", "")
	r.notified("NonUeN2InfoNotify", 2, name, "2020"+ies, "/n2InfoContainer/n2InformationClass", "PWS-BCAL", info+"/bcEmptyAreaList", "["+subsOwnGNB+"]")

	other := "2033" + strings.Replace(ies, "1112", "1113", 1)
	r.Steps(`- nonUeN2: {class: PWS-BCAL, hex: "` + other + `"}`)
	r.notified("NonUeN2InfoNotify", 3, name, other, info+"/messageIdentifier", "4371", info+"/pwsContainer/ngapMessageType", "51")
	r.Steps(`- nonUeN2: {class: PWS-BCAL, hex: "203300ff"}`)
	r.notified("NonUeN2InfoNotify", 4, name, "203300ff", info+"/messageIdentifier", "4370", info+"/bcEmptyAreaList", "")

	r.call(http.MethodPost, subsTransfer, subsWarning(51, `,"ratSelector":"E-UTRA"`), "200")
	if e := r.Await("AMFEvent", 2); e.Cause != "NOT_DELIVERED" {
		t.Errorf("a warning for no node left %v", e)
	}
}

func TestNonUeN2InfoNotify(t *testing.T) {
	r := startSubs(t, rig.UE(""))
	r.subscribe(subsNonUE, subsTo("NRPPa", `,"globalRanNodeList":[`+subsOtherGNB+`]`))
	r.subscribe(subsNonUE, subsTo("NRPPa", `,"anTypeList":["NON_3GPP_ACCESS"]`))
	r.subscribe(subsNonUE, subsTo("TSS", ""))
	r.Steps("- nonUeN2\n- expect: {operation: N2Message, from: ran}" + subsNobody)

	location := r.subscribe(subsNonUE, subsTo("NRPPa", `,"notifCorrelationId":"c7","anTypeList":["3GPP_ACCESS"],"globalRanNodeList":[`+subsOwnGNB+`]`))
	r.Steps("- nonUeN2: {hex: ab}")
	r.notified("NonUeN2InfoNotify", 1, "onN2InfoNotify", "ab", "/n2NotifySubscriptionId", path.Base(location), "/notifCorrelationId", "c7", "/ranNodeId", subsOwnGNB)
	r.Steps("- nonUeN2: {class: TSS, hex: cd}")
	r.notified("NonUeN2InfoNotify", 2, "onN2InfoNotify", "cd", "/n2InfoContainer/n2InformationClass", "TSS")

	r.call(http.MethodDelete, location, "", "204")
	r.call(http.MethodDelete, location, "", "404 SUBSCRIPTION_NOT_FOUND")
	r.Steps("- nonUeN2" + subsNobody)
}
