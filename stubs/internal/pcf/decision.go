package pcf

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"

	"github.com/sbimock/sbimock/internal/sbi"
)

// Rules are numbered as QoS flows are, because SD-Core takes the id of QoS data for the QFI.
const (
	defaultRule = 1
	lastRule    = 63
)

var bitRate = regexp.MustCompile(`^\d{1,20}(\.\d{1,20})? [KMGT]?bps$`)

// grant authorizes what is subscribed, with a default for what is absent or unusable.
func (c creation) grant(scriptedARP int) sessionRule {
	rule := sessionRule{ID: "session", AMBR: c.AMBR, QoS: c.QoS}
	if !bitRate.MatchString(c.AMBR.Uplink) || !bitRate.MatchString(c.AMBR.Downlink) {
		rule.AMBR = ambr{"100 Mbps", "200 Mbps"}
	}
	rule.QoS.FiveQI = cmp.Or(c.QoS.FiveQI, 9)
	level := cmp.Or(scriptedARP, c.QoS.ARP.Level)
	if level < 1 || level > sbi.LowestPriority {
		level = 8
	}
	rule.QoS.ARP = sbi.PlainARP(level)
	if c.QoS.ARP.PreemptCap == "MAY_PREEMPT" {
		rule.QoS.ARP.PreemptCap = c.QoS.ARP.PreemptCap
	}
	if c.QoS.ARP.PreemptVuln == "NOT_PREEMPTABLE" {
		rule.QoS.ARP.PreemptVuln = c.QoS.ARP.PreemptVuln
	}
	return rule
}

func newDecision() decision {
	return decision{PCCRules: map[string]pccRule{}, QoS: map[string]qosData{}, Traffic: map[string]trafficControl{}}
}

// decision is all that is in force for the session.
func (p policy) decision(profile string) decision {
	d := newDecision()
	d.SessionRules = map[string]sessionRule{p.granted.ID: p.granted}
	// SD-Core exits without QoS data for the default flow, so that is always there.
	qos := qosData{ID: strconv.Itoa(defaultRule), FiveQI: p.granted.QoS.FiveQI, ARP: p.granted.QoS.ARP, Default: true}
	d.QoS[qos.ID] = qos
	// It makes the default QoS rule only from a PCC rule, for which Open5GS would add a second flow.
	if profile == "sdcore" {
		qos.MaxUp, qos.MaxDown = p.granted.AMBR.Uplink, p.granted.AMBR.Downlink
		d.add(qos, 255, "permit out ip from any to assigned")
	}
	for n := defaultRule + 1; n <= lastRule; n++ {
		if p.installed&(1<<n) != 0 {
			d.addVoice(n, p.granted.QoS.ARP)
		}
	}
	return d
}

// addVoice adds rule n. Its priority level, which no other rule has, binds it
// to a QoS flow of its own (TS 29.513 §6.4); its ARP is the session's, so that
// it does not outrank paging for the default flow.
func (d *decision) addVoice(n int, arp sbi.ARP) {
	d.add(qosData{
		ID: strconv.Itoa(n), FiveQI: 1, ARP: arp, Priority: 20 + n,
		MaxUp: "128 Kbps", MaxDown: "128 Kbps", GuaranteedUp: "64 Kbps", GuaranteedDn: "64 Kbps",
	}, 100+n, fmt.Sprintf("permit out 17 from 198.51.100.%d 5060 to assigned", n))
}

// add adds a PCC rule under the id of its QoS data. SD-Core needs traffic control data with each.
func (d *decision) add(qos qosData, precedence int, filter string) {
	id := qos.ID
	d.QoS[id], d.Traffic[id] = qos, trafficControl{id, "ENABLED"}
	d.PCCRules[id] = pccRule{
		ID: id, Precedence: precedence, Flows: []flow{{id, filter, "BIDIRECTIONAL"}}, QoS: []string{id}, Traffic: []string{id},
	}
}
