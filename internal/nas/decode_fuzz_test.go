package nas

import (
	"runtime/metrics"
	"slices"
	"testing"
)

func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// Every decoder gets every input, as it may when a peer mislabels a part.
func FuzzDecode(f *testing.F) {
	for _, c := range literals() {
		f.Add(octets(f, c.hex))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		given, before := slices.Clone(data), allocated()
		_, _ = DecodeSM(data)
		_, _ = DecodeUplink(data)
		_, _ = DecodeDownlink(data)
		_, _ = DecodeServiceRequest(data)
		_, _ = DecodeServiceReject(data)
		for _, kind := range []string{KindSM, KindMM, SetupRequest, SetupResponse, SetupFailure, ModifyRequest, ModifyResponse, ModifyFailure, N2Release, ReleaseResponse} {
			answersOneWay(t, kind, data)
		}
		for request, response := range map[string]string{SetupRequest: SetupResponse, ModifyRequest: ModifyResponse, N2Release: ReleaseResponse} {
			m, err := DecodeN2(request, data)
			if err != nil {
				continue
			}
			answer, err := DecodeN2(response, N2{Type: response, Tunnel: m.Tunnel, QFIs: m.QFIs}.Encode())
			if err != nil || len(m.QFIs) > 0 && !slices.Equal(answer.QFIs, m.QFIs) {
				t.Errorf("%+v is answered with %+v (%v)", m, answer, err)
			}
		}
		// A length or a count that the bytes only claim must not be allocated.
		if used := allocated() - before; used > 4<<20+8<<10*uint64(len(data)) {
			t.Errorf("%d bytes made the decoders allocate %d", len(data), used)
		}
		if !slices.Equal(data, given) {
			t.Errorf("decoding changed the bytes to %x", data)
		}
	})
}
