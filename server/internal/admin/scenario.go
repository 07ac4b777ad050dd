package admin

import (
	"net/http"

	"github.com/sbimock/sbimock/scenarios"
)

func (a *api) getScenario(w http.ResponseWriter, _ *http.Request) error {
	return writeKeys(w, http.StatusOK, *a.Network.Scenario())
}

func (a *api) putScenario(w http.ResponseWriter, r *http.Request) error {
	scenario, err := decodeBody[scenarios.Scenario](r)
	if err != nil {
		return err
	}
	if _, err := a.Mock.Play(r.Context(), &scenario, nil); err != nil {
		return err
	}
	return writeKeys(w, http.StatusOK, scenario)
}

func (a *api) reset(w http.ResponseWriter, _ *http.Request) error {
	a.Mock.Reset()
	w.WriteHeader(http.StatusNoContent)
	return nil
}

type libraryItem struct {
	Name        string `json:"name"`
	Description string `json:"description"`
}

func readLibrary() (items []libraryItem, err error) {
	for _, name := range scenarios.Library() {
		scenario, err := fromLibrary(name)
		if err != nil {
			return nil, err
		}
		items = append(items, libraryItem{name, scenario.Description})
	}
	return items, nil
}

func fromLibrary(name string) (*scenarios.Scenario, error) {
	text, err := scenarios.Source(name)
	if err != nil {
		return nil, refusal(http.StatusNotFound, "name", err.Error())
	}
	return scenarios.Parse(name, text)
}

func (a *api) library(w http.ResponseWriter, _ *http.Request) error {
	items, err := a.catalogue()
	if err == nil {
		writeJSON(w, http.StatusOK, map[string][]libraryItem{"scenarios": items})
	}
	return err
}

func (a *api) play(w http.ResponseWriter, r *http.Request) error {
	scenario, err := fromLibrary(pathParam(r, "name"))
	if err != nil {
		return err
	}
	// Over HTTP/1.1, a client's leaving shows only once its body is read.
	if _, err := readBody(r); err != nil {
		return err
	}
	results, err := a.Mock.Play(r.Context(), scenario, scenario.Steps)
	if err != nil {
		return err
	}
	return writeResults(w, results)
}
