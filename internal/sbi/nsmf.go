package sbi

// The operations of Nsmf_PDUSession.
const (
	OpCreateSMContext  = "CreateSMContext"
	OpUpdateSMContext  = "UpdateSMContext"
	OpReleaseSMContext = "ReleaseSMContext"
	OpSMContextStatus  = "SMContextStatusNotification"
)

// SMContexts is the collection of SM contexts, under an SMF's apiRoot.
const SMContexts = "/nsmf-pdusession/v1/sm-contexts"

// The values of UpCnxState.
const (
	Activated   = "ACTIVATED"
	Activating  = "ACTIVATING"
	Deactivated = "DEACTIVATED"
)

// Released is the ResourceStatus of an SM context that is gone.
const Released = "RELEASED"

// SMContextCreate is SmContextCreateData, as far as it is used.
type SMContextCreate struct {
	SUPI           string        `json:"supi,omitzero"`
	PEI            string        `json:"pei,omitzero"`
	PDUSessionID   int           `json:"pduSessionId,omitzero"`
	OldPDUSession  int           `json:"oldPduSessionId,omitzero"`
	DNN            string        `json:"dnn,omitzero"`
	SNSSAI         *SNSSAI       `json:"sNssai,omitzero"`
	ServingNfID    string        `json:"servingNfId"`
	GUAMI          *GUAMI        `json:"guami,omitzero"`
	ServingNetwork PLMN          `json:"servingNetwork"`
	RequestType    string        `json:"requestType,omitzero"`
	N1             *Ref          `json:"n1SmMsg,omitzero"`
	AnType         string        `json:"anType"`
	RATType        string        `json:"ratType,omitzero"`
	PresenceInLADN string        `json:"presenceInLadn,omitzero"`
	Location       *UserLocation `json:"ueLocation,omitzero"`
	TimeZone       string        `json:"ueTimeZone,omitzero"`
	StatusURI      string        `json:"smContextStatusUri"`
	MARequest      bool          `json:"maRequestInd,omitzero"`
}

// SMContextUpdate is SmContextUpdateData and SmContextReleaseData, as far as they are used.
type SMContextUpdate struct {
	ServingNfID        string        `json:"servingNfId,omitzero"`
	GUAMI              *GUAMI        `json:"guami,omitzero"`
	ServingNetwork     *PLMN         `json:"servingNetwork,omitzero"`
	StatusURI          string        `json:"smContextStatusUri,omitzero"`
	AnType             string        `json:"anType,omitzero"`
	RATType            string        `json:"ratType,omitzero"`
	PresenceInLADN     string        `json:"presenceInLadn,omitzero"`
	Location           *UserLocation `json:"ueLocation,omitzero"`
	UpCnxState         string        `json:"upCnxState,omitzero"`
	N1                 *Ref          `json:"n1SmMsg,omitzero"`
	N2                 *Ref          `json:"n2SmInfo,omitzero"`
	N2Type             string        `json:"n2SmInfoType,omitzero"`
	Release            bool          `json:"release,omitzero"`
	Cause              string        `json:"cause,omitzero"`
	NGAPCause          *NGAPCause    `json:"ngApCause,omitzero"`
	AnTypeCanBeChanged bool          `json:"anTypeCanBeChanged,omitzero"`
	MARequest          bool          `json:"maRequestInd,omitzero"`
	Exemption          Exemption     `json:"exemptionInd,omitzero"`
}

// Exemption is ExemptionInd: the congestion control that a message was spared.
type Exemption struct {
	DNN        bool `json:"dnnCongestion,omitzero"`
	SNSSAIDNN  bool `json:"snssaiDnnCongestion,omitzero"`
	SNSSAIOnly bool `json:"snssaiOnlyCongestion,omitzero"`
}

// SMContextAnswer is the union of the answers to Create and Update, errors included.
type SMContextAnswer struct {
	Error      *Problem `json:"error,omitzero"`
	UpCnxState string   `json:"upCnxState,omitzero"`
	N1         *Ref     `json:"n1SmMsg,omitzero"`
	N2         *Ref     `json:"n2SmInfo,omitzero"`
	N2Type     string   `json:"n2SmInfoType,omitzero"`
	Cause      string   `json:"cause,omitzero"`
}

// SMContextStatus is SmContextStatusNotification.
type SMContextStatus struct {
	Info struct {
		ResourceStatus string `json:"resourceStatus"`
		Cause          string `json:"cause,omitzero"`
	} `json:"statusInfo"`
}
