package sbi

// The values of TS 29.571's AccessType.
const (
	Access3GPP    = "3GPP_ACCESS"
	AccessNon3GPP = "NON_3GPP_ACCESS"
)

// PLMN is TS 29.571's PlmnId.
type PLMN struct {
	MCC string `json:"mcc"`
	MNC string `json:"mnc"`
}

// TAI is TS 29.571's Tai.
type TAI struct {
	PLMN PLMN   `json:"plmnId"`
	TAC  string `json:"tac"`
}

// SNSSAI is TS 29.571's Snssai.
type SNSSAI struct {
	SST int    `json:"sst"`
	SD  string `json:"sd,omitzero"`
}

// ARP is TS 29.571's Arp. Level 1 is the highest priority.
type ARP struct {
	Level       int    `json:"priorityLevel"`
	PreemptCap  string `json:"preemptCap"`
	PreemptVuln string `json:"preemptVuln"`
}

// LowestPriority is the last ARP level.
const LowestPriority = 15

// PlainARP is an ARP of which only the level is known.
func PlainARP(level int) ARP {
	return ARP{Level: level, PreemptCap: "NOT_PREEMPT", PreemptVuln: "PREEMPTABLE"}
}
