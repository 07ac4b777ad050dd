package openapi

import "slices"

// api names the file that describes one service, in our documents and in 3GPP's.
type api struct{ document, official string }

// row says where an operation is described. The place is the same in both files.
type row struct {
	name         string
	api          api
	method, path string
	// callback, if set, makes the operation this callback of method and path. Where
	// one name has several URI expressions, a space and the expression follow it.
	callback string
}

// table lists every operation of the contract.
func table() []row {
	return slices.Concat(sessionRows(), contextRows(), subscriptionRows(), exposureRows(), nrfRows(), subscriberRows())
}

// sessionRows are the operations between the AMF and the SMF.
func sessionRows() []row {
	communication := api{"namf-communication.yaml", "TS29518_Namf_Communication.yaml"}
	session := api{"nsmf-pdusession.yaml", "TS29502_Nsmf_PDUSession.yaml"}
	return []row{
		{"N1N2MessageTransfer", communication, "post", "/ue-contexts/{ueContextId}/n1-n2-messages", ""},
		{"N1N2TransferFailureNotification", communication, "post", "/ue-contexts/{ueContextId}/n1-n2-messages", "onN1N2TransferFailure"},
		{"CreateSMContext", session, "post", "/sm-contexts", ""},
		{"UpdateSMContext", session, "post", "/sm-contexts/{smContextRef}/modify", ""},
		{"ReleaseSMContext", session, "post", "/sm-contexts/{smContextRef}/release", ""},
		{"SMContextStatusNotification", session, "post", "/sm-contexts", "smContextStatusNotification"},
	}
}

// Operations returns the names that CheckRequest and CheckResponse know.
func Operations() []string {
	var names []string
	for _, r := range table() {
		names = append(names, r.name)
	}
	return names
}

func rowsByAPI() map[api][]row {
	rows := map[api][]row{}
	for _, r := range table() {
		rows[r.api] = append(rows[r.api], r)
	}
	return rows
}
