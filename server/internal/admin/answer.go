package admin

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

func writeJSON[T any](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", sbi.TypeJSON)
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // it fails only when the client has gone
}

// writeKeys answers with a value in the keys of a scenario file.
func writeKeys[T scenarios.Scenario | scenarios.UE](w http.ResponseWriter, status int, v T) error {
	text, err := scenarios.Marshal(v)
	if err == nil {
		writeJSON(w, status, json.RawMessage(text))
	}
	return err
}

// marshalList writes an empty list as one, where Marshal would leave it out.
func marshalList[T []scenarios.UE | []scenarios.Stub](list T) (json.RawMessage, error) {
	if len(list) == 0 {
		return json.RawMessage("[]"), nil
	}
	return scenarios.Marshal(list)
}

// refusal names the part of the request that is at fault, and why.
func refusal(status int, param, reason string) *sbi.Problem {
	p := sbi.NewProblem(status, "", param+": "+reason)
	p.InvalidParams = []sbi.InvalidParam{{Param: param, Reason: reason}}
	return p
}

func invalid(param, reason string) *sbi.Problem { return refusal(http.StatusBadRequest, param, reason) }

func tooLarge() *sbi.Problem {
	return refusal(http.StatusRequestEntityTooLarge, "body", "larger than the limit of 1 MiB")
}

func busy(limit int) *sbi.Problem {
	return sbi.NewProblem(http.StatusServiceUnavailable, "", fmt.Sprintf("%d requests of this kind are held open already, which is the limit", limit))
}

// conflict blames the state of the mock for an error that is no mistake in the body.
func conflict(err error) error {
	if _, ok := errors.AsType[scenarios.Errors](err); ok {
		return err
	}
	return refusal(http.StatusConflict, "body", err.Error())
}

func refuse(w http.ResponseWriter, err error) {
	p, ok := errors.AsType[*sbi.Problem](err)
	if mistakes, inBody := errors.AsType[scenarios.Errors](err); inBody {
		p = sbi.NewProblem(http.StatusBadRequest, "", mistakes.Error())
		for _, m := range mistakes {
			p.InvalidParams = append(p.InvalidParams, sbi.InvalidParam{Param: cmp.Or(m.Path, "body"), Reason: m.Message})
		}
	} else if !ok {
		p = sbi.NewProblem(http.StatusInternalServerError, "", err.Error())
	}
	w.Header().Set("Content-Type", sbi.TypeProblem)
	w.WriteHeader(p.Status)
	_ = json.NewEncoder(w).Encode(p) // it fails only when the client has gone
}

// impatient sends each write at once, and fails if the client does not take it in time.
type impatient struct {
	w     http.ResponseWriter
	stall time.Duration
}

func (i impatient) Write(data []byte) (int, error) {
	control := http.NewResponseController(i.w)
	if err := control.SetWriteDeadline(time.Now().Add(i.stall)); err != nil {
		return 0, err
	}
	n, err := i.w.Write(data)
	if err == nil {
		err = control.Flush()
	}
	if err == nil { // in HTTP/2 a deadline would also end a stream that is merely quiet
		err = control.SetWriteDeadline(time.Time{})
	}
	return n, err
}

// buffered is the writer for an answer that may be large.
func (a *api) buffered(w http.ResponseWriter) *bufio.Writer {
	return bufio.NewWriterSize(impatient{w, a.Stall}, 64<<10)
}
