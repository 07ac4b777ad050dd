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

// GUAMI is TS 29.571's Guami.
type GUAMI struct {
	PLMN  PLMN   `json:"plmnId"`
	AMFID string `json:"amfId"`
}

// AMFID is the mock's AMF identifier: region 2, set 1, pointer 0.
const AMFID = "020040"

// NGAPCause is TS 29.571's NgApCause.
type NGAPCause struct {
	Group int `json:"group"`
	Value int `json:"value"`
}

// UserLocation is TS 29.571's UserLocation.
type UserLocation struct {
	NR    *CellLocation `json:"nrLocation,omitzero"`
	EUTRA *CellLocation `json:"eutraLocation,omitzero"`
	N3GA  *N3GALocation `json:"n3gaLocation,omitzero"`
}

// CellLocation is NrLocation or EutraLocation.
type CellLocation struct {
	TAI  TAI   `json:"tai"`
	NCGI *Cell `json:"ncgi,omitzero"`
	ECGI *Cell `json:"ecgi,omitzero"`
}

// Cell is Ncgi or Ecgi.
type Cell struct {
	PLMN  PLMN   `json:"plmnId"`
	NR    string `json:"nrCellId,omitzero"`
	EUTRA string `json:"eutraCellId,omitzero"`
}

// N3GALocation is N3gaLocation.
type N3GALocation struct {
	TAI     *TAI   `json:"n3gppTai,omitzero"`
	N3IWFID string `json:"n3IwfId,omitzero"`
}
