package admin

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs"
)

const (
	defaultPage = 100
	maxPage     = 1000
)

type paging struct {
	Attempt  int       `json:"attempt"`
	Attempts int       `json:"attempts"`
	Ends     time.Time `json:"ends"`
	Stored   int       `json:"stored"`
}

func (a *api) listUEs(w http.ResponseWriter, r *http.Request) error {
	query, err := readQuery(r, "offset", "limit")
	if err != nil {
		return err
	}
	offset, badOffset := number(query, "offset", 0, math.MaxInt32)
	limit, badLimit := number(query, "limit", defaultPage, maxPage)
	if err := cmp.Or(badOffset, badLimit); err != nil {
		return err
	}
	views, total := a.Network.UEs(offset, limit)
	ues, pagings := make([]scenarios.UE, len(views)), map[string]paging{}
	for i, view := range views {
		ues[i] = view.UE
		if p := view.Paging; p != nil {
			pagings[cmp.Or(view.UE.SUPI, view.UE.PEI)] = paging{p.Attempt, p.Attempts, p.Ends.UTC(), p.Stored}
		}
	}
	list, err := marshalList(ues)
	if err != nil {
		return err
	}
	writeJSON(w, http.StatusOK, struct {
		UEs    json.RawMessage   `json:"ues"`
		Total  int               `json:"total"`
		Now    time.Time         `json:"now"`
		Clock  string            `json:"clock"`
		Paging map[string]paging `json:"paging"`
	}{list, total, a.Clock.Now().UTC(), a.clockKind(), pagings})
	return nil
}

func number(query url.Values, name string, fallback, most int) (int, error) {
	if query.Get(name) == "" {
		return fallback, nil
	}
	n, err := strconv.Atoi(query.Get(name))
	if err != nil || n < 0 || n > most {
		return 0, badQuery(name, fmt.Sprintf("%s is not a whole number from 0 to %d", sbi.Quote(query.Get(name)), most))
	}
	return n, nil
}

func unknownUE(id string) error {
	return refusal(http.StatusNotFound, "supi", "there is no UE "+sbi.Quote(id))
}

func (a *api) getUE(w http.ResponseWriter, r *http.Request) error {
	return a.writeUE(w, http.StatusOK, pathParam(r, "supi"))
}

func (a *api) writeUE(w http.ResponseWriter, status int, id string) error {
	ue, ok := a.Network.UE(id)
	if !ok {
		return unknownUE(id)
	}
	return writeKeys(w, status, ue)
}

func (a *api) putUE(w http.ResponseWriter, r *http.Request) error {
	data, err := readBody(r)
	if err != nil {
		return err
	}
	id := pathParam(r, "supi")
	ue, err := decodeUE(data)
	if err == nil {
		ue, err = named(ue, id)
	}
	if err != nil {
		return err
	}
	if known, ok := a.Network.UE(id); ok && ue.SUPI == "" { // the path has its PEI
		ue.SUPI = known.SUPI
	}
	created, err := a.Network.PutUE(ue)
	switch {
	case err != nil:
		return refusedUE(err)
	case created:
		w.Header().Set("Location", r.URL.EscapedPath())
		return a.writeUE(w, http.StatusCreated, id)
	}
	return a.writeUE(w, http.StatusOK, id)
}

// decodeUE reads a UE that may leave its identity to the path.
func decodeUE(data []byte) (scenarios.UE, error) {
	ue, err := scenarios.Decode[scenarios.UE]("", data)
	mistakes, ok := errors.AsType[scenarios.Errors](err)
	if !ok {
		return ue, err
	}
	// The loader knows best how it words a missing identity.
	_, nameless := scenarios.Decode[scenarios.UE]("", []byte("{}"))
	excused, _ := errors.AsType[scenarios.Errors](nameless)
	mistakes = slices.DeleteFunc(mistakes, func(m scenarios.Error) bool {
		return slices.ContainsFunc(excused, func(e scenarios.Error) bool { return e.Message == m.Message })
	})
	if len(mistakes) > 0 {
		return ue, mistakes
	}
	// A Set has the keys of a UE, and needs no identity.
	set, err := scenarios.Decode[scenarios.Set]("", data)
	if left, _ := errors.AsType[scenarios.Errors](err); len(left) > 0 && left[0].Path == "count" {
		return ue, invalid("count", "a PUT is for one UE; count belongs in a scenario")
	}
	return set.Values, err
}

// named gives a UE the identity in the path.
func named(ue scenarios.UE, id string) (scenarios.UE, error) {
	key, field := "supi", &ue.SUPI
	if strings.HasPrefix(id, "imei") {
		key, field = "pei", &ue.PEI
	}
	if *field != "" && *field != id {
		return ue, invalid(key, sbi.Quote(*field)+" is not the "+sbi.Quote(id)+" of the path")
	}
	*field = id
	return ue, nil
}

// refusedUE names a field as the body does; the network checks a UE inside a scenario.
func refusedUE(err error) error {
	mistakes, _ := errors.AsType[scenarios.Errors](err)
	for i := range mistakes {
		mistakes[i].Path = strings.TrimPrefix(mistakes[i].Path, "ues[0].")
	}
	return conflict(err)
}

func (a *api) patchUE(w http.ResponseWriter, r *http.Request) error {
	set, err := decodeBody[scenarios.Set](r)
	switch {
	case err != nil:
		return err
	case set.Has("ue"):
		return invalid("ue", "the path names the UE")
	case set.Has("amf"):
		return invalid("amf", "not a key of a UE; send a set step to /api/v1/steps")
	}
	id := pathParam(r, "supi")
	ue, err := a.Network.PatchUE(r.Context(), id, set)
	switch {
	case errors.Is(err, stubs.ErrUnknownUE):
		return unknownUE(id)
	case err != nil:
		return refusedUE(err)
	}
	return writeKeys(w, http.StatusOK, ue)
}

func (a *api) deleteUE(w http.ResponseWriter, r *http.Request) error {
	if id := pathParam(r, "supi"); !a.Network.DeleteUE(id) {
		return unknownUE(id)
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}
