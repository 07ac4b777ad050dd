package amf

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// readEventSubscription returns terms that have options, and one identity at most.
func readEventSubscription(m *sbi.Message) (terms sbi.EventSubscription, p *sbi.Problem) {
	const at, required = "/subscription", "it is required (TS 29.518 §6.2.6.2.2)"
	body, p := sbi.Decode[sbi.EventResource](m)
	if p != nil {
		return terms, p
	}
	if body.Subscription == nil {
		return terms, sbi.Missing(at, "it is required (TS 29.518 §6.2.6.2.12)")
	}
	terms = *body.Subscription
	terms.Options = cmp.Or(terms.Options, &sbi.EventMode{Trigger: sbi.TriggerContinuous})
	if terms.SUPI != "" {
		terms.PEI = ""
	}
	if terms.SUPI+terms.PEI != "" {
		terms.GPSI = ""
	}
	expiry, _ := sbi.Lookup(m.Tree(), at+"/options/expiry")
	switch badURI := subscribedURI(at+"/eventNotifyUri", terms.NotifyURI); {
	case len(terms.Events) == 0:
		return terms, sbi.Missing(at+"/eventList", required)
	case badURI != nil:
		return terms, badURI
	case terms.CorrelationID == nil:
		return terms, sbi.Missing(at+"/notifyCorrelationId", required)
	case subscriberNF(terms.NfID) == "": // the answer repeats it, so a warning will not do
		return terms, sbi.Incorrect(at+"/nfId", "it must be a UUID (TS 29.518 §6.2.6.2.2)")
	case terms.SUPI+terms.PEI+terms.GPSI+terms.GroupID == "" && !terms.AnyUE:
		return terms, sbi.Missing(at+"/supi", "the subscription names no UE (TS 29.518 §6.2.6.2.2)")
	case terms.Options.Trigger == "":
		return terms, sbi.Missing(at+"/options/trigger", "it is required (TS 29.518 §6.2.6.2.6)")
	case strings.HasPrefix(fmt.Sprint(expiry), "0001-"): // it would pass for none
		return terms, sbi.Incorrect(at+"/options/expiry", "it has passed; leave it out for no expiry (TS 29.518 §6.2.6.2.6)")
	}
	p = cmp.Or(
		subscriptionFits(at+"/notifyCorrelationId", len(*terms.CorrelationID), maxSubscribedText, "bytes"),
		subscriptionFits(at+"/sourceNfType", len(terms.SourceNFType), maxSubscribedText, "bytes"),
		checkMaxReports(terms.Options.MaxReports, at+"/options"),
	)
	for i := 0; p == nil && i < len(terms.Events); i++ {
		p = checkEvent(terms.Events[i], fmt.Sprint(at, "/eventList/", i))
	}
	return terms, p
}

func checkEvent(e sbi.Event, at string) *sbi.Problem {
	if e.Type == "" {
		return sbi.Missing(at+"/type", "it is required (TS 29.518 §6.2.6.2.3)")
	}
	return checkMaxReports(e.MaxReports, at)
}

func checkMaxReports(n *int, at string) *sbi.Problem {
	if n != nil && *n < 1 {
		return sbi.Incorrect(at+"/maxReports", "it must allow one report at least (TS 29.518 §6.2.6.2.6)")
	}
	return nil
}

// notExposed refuses what the specification allows and the mock lacks. That is
// no fault of the consumer's, so it is not for Accept to say.
func notExposed(param, supported string) *sbi.Problem {
	reason := "sbimock supports only " + supported
	p := sbi.NewProblem(http.StatusForbidden, "UNSPECIFIED", param+": "+reason+" (TS 29.518 §5.3.1)")
	p.InvalidParams = []sbi.InvalidParam{{Param: param, Reason: reason}}
	return p
}

func unsupportedEventTerms(terms sbi.EventSubscription) (p *sbi.Problem) {
	const at, oneUE = "/subscription", "one UE, named by supi or pei"
	switch mode := terms.Options; {
	case terms.AnyUE:
		return notExposed(at+"/anyUE", oneUE)
	case terms.GroupID != "":
		return notExposed(at+"/groupId", oneUE)
	case terms.GPSI != "":
		return notExposed(at+"/gpsi", oneUE)
	case mode.Trigger != sbi.TriggerOneTime && mode.Trigger != sbi.TriggerContinuous:
		return notExposed(at+"/options/trigger", sbi.TriggerOneTime+" and "+sbi.TriggerContinuous)
	case mode.NotifFlag != "" && mode.NotifFlag != "ACTIVATE":
		return notExposed(at+"/options/notifFlag", "ACTIVATE")
	case len(terms.Events) > maxSubscribedEvents:
		return tooManyEvents(at + "/eventList")
	}
	for i := 0; p == nil && i < len(terms.Events); i++ {
		p = unsupportedEvent(terms.Events[i], fmt.Sprint(at, "/eventList/", i))
	}
	return p
}

func tooManyEvents(param string) *sbi.Problem {
	return notExposed(param, fmt.Sprint(maxSubscribedEvents, " events in one subscription"))
}

func unsupportedEvent(e sbi.Event, at string) *sbi.Problem {
	switch {
	case e.Type != sbi.EventReachability && e.Type != sbi.EventConnectivity:
		return notExposed(at+"/type", sbi.EventReachability+" and "+sbi.EventConnectivity+", not "+sbi.Quote(e.Type))
	case e.Filter != "" && e.Filter != sbi.FilterStatusChange && e.Filter != sbi.FilterDownlink:
		return notExposed(at+"/reachabilityFilter", sbi.FilterStatusChange+" and "+sbi.FilterDownlink)
	}
	return nil
}

// eventConsumer is the role of an NF type, which User-Agent also starts with
// (TS 29.500 §5.2.2.2). One that the journal does not know counts as the SMF.
func eventConsumer(nfType string, h http.Header) journal.Role {
	name, _, _ := strings.Cut(cmp.Or(nfType, h.Get("User-Agent")), "-")
	if role := journal.Role(strings.ToLower(name)); slices.Contains([]journal.Role{journal.UDM, journal.PCF, journal.LMF, journal.SMSF}, role) {
		return role
	}
	return journal.SMF
}
