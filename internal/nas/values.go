package nas

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strings"
	"time"
)

// SNSSAI names a slice. SD is six hex digits, or empty.
type SNSSAI struct {
	SST int
	SD  string
}

// encode follows TS 24.501 §9.11.2.8.
func (s *SNSSAI) encode() []byte {
	if s == nil {
		return nil
	}
	return append([]byte{byte(s.SST)}, must(hex.DecodeString(s.SD))...)
}

// slice reads the S-NSSAI IE, without the values mapped to the home network.
func (f frame) slice() (*SNSSAI, error) {
	value, present := f.optional[ieiSNSSAI]
	switch n := len(value); {
	case !present:
		return nil, nil
	case n == 1 || n == 2:
		return &SNSSAI{SST: int(value[0])}, nil
	case n == 4 || n == 5 || n == 8:
		return &SNSSAI{SST: int(value[0]), SD: hex.EncodeToString(value[1:4])}, nil
	}
	return nil, fmt.Errorf("%s has an S-NSSAI of %d octets", f.name, len(value))
}

// encodeDNN puts its length before each label (TS 23.003 §9.1).
func encodeDNN(dnn string) (b []byte) {
	if dnn == "" {
		return nil
	}
	for label := range strings.SplitSeq(dnn, ".") {
		b = append(append(b, byte(len(label))), label...)
	}
	return b
}

func (f frame) dnn() (string, error) {
	var labels []string
	for rest := f.optional[ieiDNN]; len(rest) > 0; {
		label, after, ok := lv().cut(rest)
		if !ok {
			return "", fmt.Errorf("%s has a DNN that ends inside a label", f.name)
		}
		labels, rest = append(labels, string(label)), after
	}
	return strings.Join(labels, "."), nil
}

// encodeSessions sets a bit for each PDU session id (TS 24.501 §9.11.3.57).
func encodeSessions(ids []int) []byte {
	var bits uint16
	for _, id := range ids {
		if id >= 1 && id <= 15 {
			bits |= 1 << id
		}
	}
	return binary.LittleEndian.AppendUint16(nil, bits)
}

// sessions is nil without the IE, and empty when it names none.
func (f frame) sessions(iei byte) []int {
	value := f.optional[iei]
	if len(value) < 2 {
		return nil
	}
	ids := []int{}
	for id := 1; id <= 15; id++ {
		if binary.LittleEndian.Uint16(value)>>id&1 == 1 {
			ids = append(ids, id)
		}
	}
	return ids
}

// A timer has the step of each unit code of a GPRS timer; 0 for one that is not sent.
type timer [7]time.Duration

// timer2 follows TS 24.008 §10.5.7.4.
func timer2() timer { return timer{2 * time.Second, time.Minute, 6 * time.Minute} }

// timer3 follows TS 24.008 §10.5.7.4a. Unit 6 is for periodic update timers alone.
func timer3() timer {
	return timer{10 * time.Minute, time.Hour, 10 * time.Hour, 2 * time.Second, 30 * time.Second, time.Minute}
}

// encode returns the least value that is d or more, or else the greatest there is.
func (t timer) encode(d time.Duration) byte {
	var octet byte
	var held time.Duration
	for unit, step := range t {
		if step == 0 {
			continue
		}
		count := min((d-1)/step+1, 31)
		if value := count * step; held < d && value > held || value >= d && value <= held {
			octet, held = byte(unit)<<5|byte(count), value
		}
	}
	return octet
}

// decode returns 0 for a timer that is deactivated. A unit without a step of its own counts as other.
func (t timer) decode(octet int, other time.Duration) time.Duration {
	unit, count := octet>>5, time.Duration(octet&31)
	switch {
	case unit == 7:
		return 0
	case t[unit] == 0:
		return count * other
	}
	return count * t[unit]
}

func (f frame) backOff() time.Duration { return timer3().decode(f.octet(ieiBackOff), time.Hour) }
func (f frame) t3346() time.Duration   { return timer2().decode(f.octet(ieiT3346), time.Minute) }

// The types of 5GS mobile identity, below four spare ones (TS 24.501 §9.11.3.4).
const (
	identityGUTI  = 0xf2
	identitySTMSI = 0xf4
)

// appendTMSI adds AMF set 1, AMF pointer 0 and the 5G-TMSI.
func appendTMSI(b []byte, tmsi uint32) []byte {
	return binary.BigEndian.AppendUint32(append(b, 0x00, 0x40), tmsi)
}

func encodeGUTI(mcc, mnc string, tmsi uint32) []byte {
	const region = 2
	digit := func(s string, i int) byte {
		if i >= len(s) {
			return 0x0f
		}
		return s[i] & 0x0f
	}
	return appendTMSI([]byte{
		identityGUTI, digit(mcc, 1)<<4 | digit(mcc, 0), digit(mnc, 2)<<4 | digit(mcc, 2), digit(mnc, 1)<<4 | digit(mnc, 0), region,
	}, tmsi)
}
