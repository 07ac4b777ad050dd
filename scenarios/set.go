package scenarios

import (
	"slices"

	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

// Set changes some keys of a UE or of the AMF and leaves the rest.
//
// A key given as null goes back to its default, mappings merge and lists
// replace. Sessions that are listed merge with those of the same id. Built as
// a Go value, a Set gives the fields that are not zero; one that resets a key
// comes from [Decode].
type Set struct {
	patch

	UE string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	// Values holds the UE's new keys, which cannot be SUPI or Count.
	Values UE  `yaml:",inline" omit:"supi,count"`
	AMF    AMF `yaml:"amf" doc:"Keys of the AMF to change."`
}

// patch keeps the embedded field unexported.
type patch = codec.Patch

// Has reports whether the key is given, be it as null. It may be nested, as in
// "amf.paging.timeout".
func (s Set) Has(key string) bool { return codec.Gives(&s, key) }

// ApplyAMF returns a with the changes. A key that was reset is zero again.
func (s Set) ApplyAMF(a AMF) AMF { return codec.Merge(s.patch, "amf", a, s.AMF) }

// ApplyUE returns u with the changes. A key that was reset is zero again.
func (s Set) ApplyUE(u UE) UE {
	next := codec.Merge(s.patch, "", u, s.Values)
	next.SUPI, next.Count = u.SUPI, u.Count
	for i, listed := range s.Values.Sessions {
		if old := slices.IndexFunc(u.Sessions, func(o Session) bool { return o.ID == listed.ID }); old >= 0 {
			next.Sessions[i] = codec.Merge(s.patch, codec.Path("sessions").Item(i), u.Sessions[old], listed)
		}
	}
	// The waiting time belongs to the mode, and goes with it.
	if u.Reachability != "" && next.Reachability == "" && s.Values.MaxWaitingTime == 0 {
		next.MaxWaitingTime = 0
	}
	return next
}
