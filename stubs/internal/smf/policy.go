package smf

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// The 5GSM causes that the SMF gives (TS 24.501 §9.11.4.2).
const (
	insufficientResources = 26
	unknownDNN            = 27
	notSubscribed         = 33
	regularDeactivation   = 36
	invalidSessionID      = 43
	outOfLADN             = 46
	noSuchPDUSession      = 54
	sliceAndDNNCongested  = 67
	sliceCongested        = 69
	unknownDNNInSlice     = 70
)

// refusal is an error of TS 29.502 §6.1.7.3 with the 5GSM cause that tells the UE.
type refusal struct {
	status   int
	cause    string
	nasCause int
	why      string
}

func forbidden(cause string, nasCause int, format string, args ...any) *refusal {
	return &refusal{http.StatusForbidden, cause, nasCause, fmt.Sprintf(format, args...) + " (TS 29.502 §6.1.7.3)"}
}

// wish is what an establishment asks for.
type wish struct {
	dnn, access, presence string
	snssai                sbi.SNSSAI
	emergency             bool
}

// admit returns why a session is not allowed, or nil.
func admit(a *scenarios.AMF, w wish) *refusal {
	if r := checkLADN(w.presence); r != nil {
		return r
	}
	var sliceKnown, dnnKnown bool
	for _, s := range a.Slices {
		slice := sameSlice(s.SNSSAI, w.snssai) && (s.Access == "" || (s.Access == scenarios.Access3GPP) == (w.access == sbi.Access3GPP))
		dnn := slices.ContainsFunc(s.DNNs, func(dnn string) bool { return strings.EqualFold(dnn, w.dnn) })
		if slice && dnn {
			return nil
		}
		sliceKnown, dnnKnown = sliceKnown || slice, dnnKnown || dnn
	}
	if e := a.Emergency; w.emergency {
		sliceKnown = sliceKnown || e.SNSSAI != nil && sameSlice(*e.SNSSAI, w.snssai)
		dnnKnown = dnnKnown || e.DNN != "" && strings.EqualFold(e.DNN, w.dnn)
		if sliceKnown && dnnKnown {
			return nil
		}
	}
	switch {
	case !sliceKnown:
		return forbidden("SNSSAI_DENIED", notSubscribed, "amf.slices does not allow the slice %s on this access", sbi.Marshal(w.snssai))
	case dnnKnown:
		return forbidden("DNN_NOT_SUPPORTED", unknownDNNInSlice, "amf.slices has the DNN %s in other slices only", sbi.Quote(w.dnn))
	}
	return forbidden("DNN_NOT_SUPPORTED", unknownDNN, "amf.slices has no DNN %s", sbi.Quote(w.dnn))
}

func sameSlice(a scenarios.SNSSAI, b sbi.SNSSAI) bool {
	return a.SST == b.SST && strings.EqualFold(a.SD, b.SD)
}

func checkLADN(presence string) *refusal {
	if presence != "OUT_OF_AREA" {
		return nil
	}
	return forbidden("OUT_OF_LADN_SERVICE_AREA", outOfLADN, "the UE is outside the service area of the LADN")
}

// congestion refuses a new request that the AMF let past its congestion
// control. It returns nil where the AMF claims no exemption.
func congestion(e sbi.Exemption) *refusal {
	const why = "the request does not deserve its exemption from congestion control (TS 29.502 §5.2.2.3.1)"
	switch {
	case e.DNN:
		return &refusal{http.StatusServiceUnavailable, "DNN_CONGESTION", insufficientResources, why}
	case e.SNSSAIDNN:
		return &refusal{http.StatusServiceUnavailable, "S_NSSAI_CONGESTION", sliceAndDNNCongested, why}
	case e.SNSSAIOnly:
		return &refusal{http.StatusServiceUnavailable, "S_NSSAI_CONGESTION", sliceCongested, why}
	}
	return nil
}
