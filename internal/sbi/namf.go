package sbi

// The operations of Namf_Communication that several roles name.
const (
	OpTransfer        = "N1N2MessageTransfer"
	OpTransferFailure = "N1N2TransferFailureNotification"
)

// The causes that N1N2MessageTransfer and its notification carry
// (TS 29.518 §6.1.6.3.6 and table 6.1.7.3-1).
const (
	CauseInitiated           = "N1_N2_TRANSFER_INITIATED"
	CauseN1NotTransferred    = "N1_MSG_NOT_TRANSFERRED"
	CauseN2NotTransferred    = "N2_MSG_NOT_TRANSFERRED"
	CauseAttempting          = "ATTEMPTING_TO_REACH_UE"
	CauseWaiting             = "WAITING_FOR_ASYNCHRONOUS_TRANSFER"
	CauseContextNotFound     = "CONTEXT_NOT_FOUND"
	CauseInvalidSMContext    = "INVALID_SM_CONTEXT"
	CauseRelocationRequired  = "SM_CONTEXT_RELOCATION_REQUIRED"
	CauseWithoutLPP          = "UE_WITHOUT_N1_LPP_SUPPORT"
	CauseInvalidPRU          = "INVALID_PRU"
	CauseNonAllowedArea      = "UE_IN_NON_ALLOWED_AREA"
	CauseRegistrationOngoing = "TEMPORARY_REJECT_REGISTRATION_ONGOING"
	CauseHandoverOngoing     = "TEMPORARY_REJECT_HANDOVER_ONGOING"
	CauseSROngoing           = "TEMPORARY_REJECT_SR_ONGOING"
	CauseMaxActiveSessions   = "MAX_ACTIVE_SESSIONS_EXCEEDED"
	CauseCMIdle              = "UE_IN_CM_IDLE_STATE"
	CausePagingRestriction   = "REJECTION_DUE_TO_PAGING_RESTRICTION"
	CauseHigherPriority      = "HIGHER_PRIORITY_REQUEST_ONGOING"
	CauseNotReachable        = "UE_NOT_REACHABLE"
	CauseNotResponding       = "UE_NOT_RESPONDING"
	CauseNotForSession       = "UE_NOT_REACHABLE_FOR_SESSION"
	CauseUnspecifiedFailure  = "FAILURE_CAUSE_UNSPECIFIED"
)

// The NGAP IE types of session management.
const (
	SetupRequest   = "PDU_RES_SETUP_REQ"
	ModifyRequest  = "PDU_RES_MOD_REQ"
	ReleaseCommand = "PDU_RES_REL_CMD"

	SetupResponse   = "PDU_RES_SETUP_RSP"
	SetupFailure    = "PDU_RES_SETUP_FAIL"
	ModifyResponse  = "PDU_RES_MOD_RSP"
	ModifyFailure   = "PDU_RES_MOD_FAIL"
	ReleaseResponse = "PDU_RES_REL_RSP"
)

// DummyURI stands for the Location that a 200 does not have (TS 29.518 §6.1.6.2.30).
const DummyURI = "http:"

// TransferRequest is N1N2MessageTransferReqData, as far as it is read.
type TransferRequest struct {
	N1               *N1Container    `json:"n1MessageContainer,omitzero"`
	N2               *N2Container    `json:"n2InfoContainer,omitzero"`
	MTData           *Ref            `json:"mtData,omitzero"`
	SkipInd          bool            `json:"skipInd,omitzero"`
	PDUSessionID     *int            `json:"pduSessionId,omitzero"`
	LCSCorrelationID string          `json:"lcsCorrelationId,omitzero"`
	PPI              *int            `json:"ppi,omitzero"`
	ARP              *ARP            `json:"arp,omitzero"`
	FiveQI           *int            `json:"5qi,omitzero"`
	NotifyURI        string          `json:"n1n2FailureTxfNotifURI,omitzero"`
	SMFReallocation  bool            `json:"smfReallocationInd,omitzero"`
	AreaOfValidity   *AreaOfValidity `json:"areaOfValidity,omitzero"`
	ExtBufSupport    bool            `json:"extBufSupport,omitzero"`
	TargetAccess     string          `json:"targetAccess,omitzero"`
	NfID             string          `json:"nfId,omitzero"`
	PRUInd           bool            `json:"pruInd,omitzero"`
}

// N1Container is N1MessageContainer.
type N1Container struct {
	Class   string `json:"n1MessageClass"`
	Content *Ref   `json:"n1MessageContent"`
	NfID    string `json:"nfId,omitzero"`
}

// N2Container is N2InfoContainer.
type N2Container struct {
	Class string  `json:"n2InformationClass"`
	SM    *N2Info `json:"smInfo,omitzero"`
	RAN   *N2Info `json:"ranInfo,omitzero"`
	NRPPa *N2Info `json:"nrppaInfo,omitzero"`
	PWS   *N2Info `json:"pwsInfo,omitzero"`
	V2X   *N2Info `json:"v2xInfo,omitzero"`
	ProSe *N2Info `json:"proseInfo,omitzero"`
	TSS   *N2Info `json:"tssInfo,omitzero"`
	RSLP  *N2Info `json:"rslpInfo,omitzero"`
	A2X   *N2Info `json:"a2xInfo,omitzero"`
}

// N2Info is the union of the container's members, which differ mainly in what
// they call their content.
type N2Info struct {
	PDUSessionID *int       `json:"pduSessionId,omitzero"`
	SNSSAI       *SNSSAI    `json:"sNssai,omitzero"`
	NfID         string     `json:"nfId,omitzero"`
	Content      *N2Content `json:"n2InfoContent,omitzero"`
	NRPPaPDU     *N2Content `json:"nrppaPdu,omitzero"`
	PWS          *N2Content `json:"pwsContainer,omitzero"`
	PC5          *N2Content `json:"n2Pc5Pol,omitzero"`
	ProSe        *N2Content `json:"n2Pc5ProSePol,omitzero"`
	TSS          *N2Content `json:"tssContainer,omitzero"`
	RSLP         *N2Content `json:"n2Pc5RslpPol,omitzero"`
}

// N2Content is N2InfoContent.
type N2Content struct {
	IEType string `json:"ngapIeType,omitzero"`
	Data   *Ref   `json:"ngapData"`
}

// Member returns the member that the container's class calls for and its
// content, each with its attribute name. The names are empty for an unknown class.
func (c *N2Container) Member() (info *N2Info, infoName string, content *N2Content, contentName string) {
	of := func(i *N2Info) *N2Info {
		if i == nil {
			return &N2Info{}
		}
		return i
	}
	switch c.Class {
	case "SM":
		return c.SM, "smInfo", of(c.SM).Content, "n2InfoContent"
	case "RAN":
		return c.RAN, "ranInfo", of(c.RAN).Content, "n2InfoContent"
	case "NRPPa":
		return c.NRPPa, "nrppaInfo", of(c.NRPPa).NRPPaPDU, "nrppaPdu"
	case "PWS", "PWS-BCAL", "PWS-RF":
		return c.PWS, "pwsInfo", of(c.PWS).PWS, "pwsContainer"
	case "V2X":
		return c.V2X, "v2xInfo", of(c.V2X).PC5, "n2Pc5Pol"
	case "PROSE":
		return c.ProSe, "proseInfo", of(c.ProSe).ProSe, "n2Pc5ProSePol"
	case "TSS":
		return c.TSS, "tssInfo", of(c.TSS).TSS, "tssContainer"
	case "RSPP":
		return c.RSLP, "rslpInfo", of(c.RSLP).RSLP, "n2Pc5RslpPol"
	case "A2X":
		return c.A2X, "a2xInfo", of(c.A2X).PC5, "n2Pc5Pol"
	}
	return nil, "", nil, ""
}

// AreaOfValidity is where N2 information may be used.
type AreaOfValidity struct {
	TAIs   []TAI      `json:"taiList"`
	Ranges []TAIRange `json:"taiRangeList,omitzero"`
}

// TAIRange is TS 29.510's TaiRange.
type TAIRange struct {
	PLMN PLMN `json:"plmnId"`
	TACs []struct {
		Start   string `json:"start,omitzero"`
		End     string `json:"end,omitzero"`
		Pattern string `json:"pattern,omitzero"`
	} `json:"tacRangeList"`
}

// TransferAnswer is N1N2MessageTransferRspData, and the body of a redirect.
type TransferAnswer struct {
	Cause string `json:"cause,omitzero"`
}

// TransferError is N1N2MessageTransferError, the body of a 409 or 504.
type TransferError struct {
	Error   *Problem `json:"error"`
	ErrInfo ErrInfo  `json:"errInfo,omitzero"`
}

// ErrInfo is N1N2MsgTxfrErrDetail. Times are in seconds.
type ErrInfo struct {
	RetryAfter     int  `json:"retryAfter,omitzero"`
	HighestPrioARP *ARP `json:"highestPrioArp,omitzero"`
	MaxWaitingTime int  `json:"maxWaitingTime,omitzero"`
}

// TransferFailure is N1N2MsgTxfrFailureNotification.
type TransferFailure struct {
	Cause      string `json:"cause"`
	DataURI    string `json:"n1n2MsgDataUri"`
	RetryAfter int    `json:"retryAfter,omitzero"`
}
