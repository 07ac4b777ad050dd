package codec

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

const (
	tagNull   = "!!null"
	tagBool   = "!!bool"
	tagInt    = "!!int"
	tagFloat  = "!!float"
	tagString = "!!str"
	tagMerge  = "!!merge"
)

func scalar(tag, value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: tag, Value: value}
}

// cursor turns growing byte offsets into lines and columns.
type cursor struct {
	data                 []byte
	offset, line, column int
}

func newCursor(data []byte) *cursor { return &cursor{data: data, line: 1, column: 1} }

func (c *cursor) moveTo(offset int) *yaml.Node {
	for ; c.offset < offset; c.offset++ {
		if b := c.data[c.offset]; b == '\n' {
			c.line, c.column = c.line+1, 1
		} else if utf8.RuneStart(b) {
			c.column++
		}
	}
	return at(c.line, c.column)
}

// parseJSON builds the nodes of a text that json.Valid accepts.
func parseJSON(data []byte) *yaml.Node {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	place := newCursor(data)
	open := []*yaml.Node{{}}
	for {
		rest := bytes.TrimLeft(data[decoder.InputOffset():], " \t\r\n,:")
		n := place.moveTo(len(data) - len(rest))
		token, err := decoder.Token()
		if err != nil {
			return open[0].Content[0]
		}
		parent := open[len(open)-1]
		switch token {
		case json.Delim('}'), json.Delim(']'):
			open = open[:len(open)-1]
			continue
		case json.Delim('{'):
			n.Kind, open = yaml.MappingNode, append(open, n)
		case json.Delim('['):
			n.Kind, open = yaml.SequenceNode, append(open, n)
		default:
			n.Kind, n.Tag, n.Value = yaml.ScalarNode, tokenTag(token), fmt.Sprint(token)
		}
		parent.Content = append(parent.Content, n)
	}
}

func tokenTag(token json.Token) string {
	switch token.(type) {
	case string:
		return tagString
	case bool:
		return tagBool
	case json.Number:
		return tagFloat
	}
	return tagNull
}

// notation is a way to write nodes on one line.
type notation struct {
	comma, colon string
	text         func(string) string
}

func jsonNotation() notation { return notation{",", ":", jsonString} }

func flowNotation() notation { return notation{", ", ": ", flowString} }

func jsonString(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(out.String(), "\n")
}

var plainWord = regexp.MustCompile(`^[\w/][\w/.-]*$`)

func flowString(text string) string {
	if plainWord.MatchString(text) && scalar("", text).ShortTag() == tagString {
		return text
	}
	return fmt.Sprintf("%q", text)
}

// write takes nodes that have neither aliases nor merge keys.
func (s notation) write(out []byte, n *yaml.Node) []byte {
	if n.Kind == yaml.ScalarNode {
		return append(out, s.scalar(n)...)
	}
	brackets := "[]"
	if n.Kind == yaml.MappingNode {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, child := range n.Content {
		if n.Kind == yaml.MappingNode && i%2 == 1 {
			out = append(out, s.colon...)
		} else if i > 0 {
			out = append(out, s.comma...)
		}
		out = s.write(out, child)
	}
	return append(out, brackets[1])
}

func (s notation) scalar(n *yaml.Node) string {
	switch n.ShortTag() {
	case tagNull:
		return "null"
	case tagBool, tagInt, tagFloat:
		// What JSON would not write so, such as 001, keeps its digits as a string.
		if literal := strings.ToLower(n.Value); json.Valid([]byte(literal)) {
			return literal
		}
	}
	return s.text(n.Value)
}
