// Package web is the sequence diagram that the HTML report and the admin page share.
package web

import (
	"crypto/sha256"
	_ "embed" // for the script and the style
	"encoding/base64"
)

var (
	//go:embed text.js
	textJS string
	//go:embed rows.js
	rowsJS string
	//go:embed store.js
	storeJS string
	//go:embed diagram.js
	diagramJS string
	//go:embed details.js
	detailsJS string
	//go:embed theme.css
	themeCSS string
	//go:embed diagram.css
	diagramCSS string
)

// Script is a classic script. It defines one global, sbimock, which has
// createDiagram, renderDetails, switchTheme and the helpers h, visible and duration.
func Script() string {
	return "const sbimock = (() => {\n'use strict';\n" + textJS + rowsJS + storeJS + diagramJS + detailsJS +
		"return Object.freeze({createDiagram, renderDetails, switchTheme, h, visible, duration});\n})();\n"
}

// Style is the colours, as variables on the root, and the rules that Script needs.
func Style() string { return themeCSS + diagramCSS }

// Hash is the Content-Security-Policy source that allows an inline script or style.
func Hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
