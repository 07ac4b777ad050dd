openapi: 3.0.3
info:
  title: sbimock admin API
  version: "1"
  description: >-
    Control of a running mock, and sight of its journal. Bodies are JSON or YAML of up to 1 MiB, in the keys of
    scenario files. A change is applied whole or not at all.
security:
  - {}
  - token: []
paths:
  /:
    get:
      operationId: getPage
      summary: The live page
      security: []
      responses:
        "200":
          description: The page.
          content:
            text/html: {}
        4XX: {$ref: "#/components/responses/Refused"}
  /assets/{file}:
    parameters:
      - {name: file, in: path, required: true, description: The name of the file., schema: {type: string}}
    get:
      operationId: getAsset
      summary: A script or style sheet of the page
      security: []
      responses:
        "200":
          description: The file.
          content:
            "*/*": {}
        "404": {description: There is no such file.}
        4XX: {$ref: "#/components/responses/Refused"}
  /healthz:
    get:
      operationId: getHealth
      summary: Readiness, under any Host
      security: []
      responses:
        "200":
          description: Both ports are serving.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        4XX: {$ref: "#/components/responses/Refused"}
    head:
      operationId: headHealth
      summary: Readiness, without a body
      security: []
      responses:
        "200": {description: Both ports are serving.}
        4XX: {$ref: "#/components/responses/Refused"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200":
          description: The text exposition format.
          content:
            text/plain: {}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/openapi.yaml:
    get:
      operationId: getDocument
      summary: This document
      responses:
        "200":
          description: OpenAPI 3.0.
          content:
            application/yaml: {}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/sink:
    post:
      operationId: sink
      summary: Take any notification and discard it
      security: []
      responses:
        "204": {description: Taken.}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/journal:
    get:
      operationId: getJournal
      summary: The entries since the last reset
      parameters:
        - $ref: "#/components/parameters/ue"
        - $ref: "#/components/parameters/operation"
        - $ref: "#/components/parameters/after"
        - name: wait
          in: query
          description: Hold the answer until an entry matches, for up to 10m of real time.
          schema: {type: string, example: 5s}
        - {name: format, in: query, schema: {type: string, enum: [json, mermaid, pcap], default: json}}
      responses:
        "200":
          description: The entries that match, oldest first. There are none if the wait ran out.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Journal"}}
            text/plain: {}
            application/x-pcapng: {}
        "400": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Busy"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/journal/stream:
    get:
      operationId: streamJournal
      summary: The backlog and then each new entry, as server-sent events
      parameters:
        - $ref: "#/components/parameters/ue"
        - $ref: "#/components/parameters/operation"
        - $ref: "#/components/parameters/after"
        - {name: Last-Event-ID, in: header, description: Takes the place of after., schema: {type: integer, minimum: 0}}
      responses:
        "200":
          description: Each event's id is the seq, and its data an Entry.
          content:
            text/event-stream: {}
        "400": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Busy"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/scenario:
    get:
      operationId: getScenario
      summary: The scenario as it was loaded
      responses:
        "200":
          description: The scenario.
          content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}
        4XX: {$ref: "#/components/responses/Refused"}
    put:
      operationId: putScenario
      summary: Start afresh on a scenario, without playing its steps
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Scenario"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Scenario"}}
      responses:
        "200":
          description: The scenario.
          content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/reset:
    post:
      operationId: reset
      summary: Go back to the start of the scenario
      responses:
        "204": {description: The journal now holds only the entry Reset.}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/ues:
    get:
      operationId: listUEs
      summary: The UEs as they are now
      parameters:
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 1000, default: 100}}
      responses:
        "200":
          description: One page of UEs.
          content: {application/json: {schema: {$ref: "#/components/schemas/UEs"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/ues/{supi}:
    parameters:
      - {name: supi, in: path, required: true, description: A SUPI or a PEI., schema: {type: string}}
    get:
      operationId: getUE
      summary: A UE as it is now
      responses:
        "200":
          description: The UE.
          content: {application/json: {schema: {$ref: "#/components/schemas/UE"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        4XX: {$ref: "#/components/responses/Refused"}
    put:
      operationId: putUE
      summary: Add or replace a UE, whose body may leave supi out
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/UE"}}
          application/yaml: {schema: {$ref: "#/components/schemas/UE"}}
      responses:
        "200":
          description: The UE was replaced.
          content: {application/json: {schema: {$ref: "#/components/schemas/UE"}}}
        "201":
          description: The UE was added.
          content: {application/json: {schema: {$ref: "#/components/schemas/UE"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "409": {$ref: "#/components/responses/Conflict"}
        4XX: {$ref: "#/components/responses/Refused"}
    patch:
      operationId: patchUE
      summary: Change some keys of a UE, as a set step does
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Change"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Change"}}
      responses:
        "200":
          description: The new state.
          content: {application/json: {schema: {$ref: "#/components/schemas/UE"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        4XX: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: deleteUE
      summary: Remove a UE
      responses:
        "204": {description: The UE is gone.}
        "404": {$ref: "#/components/responses/NotFound"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/steps:
    post:
      operationId: runSteps
      summary: Play steps, up to the first that does not pass
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Steps"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Steps"}}
      responses:
        "200":
          description: A result for each step.
          content: {application/json: {schema: {$ref: "#/components/schemas/Results"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Busy"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/stubs:
    get:
      operationId: listStubs
      summary: The stubs in the order they are tried
      responses:
        "200":
          description: The stubs.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stubs"}}}
        4XX: {$ref: "#/components/responses/Refused"}
    post:
      operationId: addStubs
      summary: Put one stub or a list ahead of the others
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/NewStubs"}}
          application/yaml: {schema: {$ref: "#/components/schemas/NewStubs"}}
      responses:
        "200":
          description: The stubs.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stubs"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "409": {$ref: "#/components/responses/Conflict"}
        4XX: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: clearStubs
      summary: Remove every stub
      responses:
        "200":
          description: An empty list.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stubs"}}}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/clock:
    post:
      operationId: advanceClock
      summary: Move a manual clock
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Advance"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Advance"}}
      responses:
        "200":
          description: The timers due have fired.
          content: {application/json: {schema: {$ref: "#/components/schemas/Time"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Busy"}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/library:
    get:
      operationId: listLibrary
      summary: The scenarios of the library
      responses:
        "200":
          description: Their names and descriptions.
          content: {application/json: {schema: {$ref: "#/components/schemas/Library"}}}
        4XX: {$ref: "#/components/responses/Refused"}
  /api/v1/library/{name}/play:
    parameters:
      - {name: name, in: path, required: true, description: A scenario of the library., schema: {type: string}}
    post:
      operationId: playScenario
      summary: Start afresh on a scenario of the library, and play its steps
      responses:
        "200":
          description: A result for each step.
          content: {application/json: {schema: {$ref: "#/components/schemas/Results"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Busy"}
        4XX: {$ref: "#/components/responses/Refused"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "The --admin-token, if the mock has one."}
  parameters:
    ue: {name: ue, in: query, description: Only the entries of this UE., schema: {type: string}}
    operation: {name: operation, in: query, description: Only the entries of this operation., schema: {type: string}}
    after: {name: after, in: query, description: Only the entries with a higher seq., schema: {type: integer, minimum: 0}}
  responses:
    Invalid:
      description: A mistake in the request. Nothing has changed.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    NotFound:
      description: There is no such UE or scenario.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Conflict:
      description: The state of the mock does not allow it. Nothing has changed.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Busy:
      description: Too many requests are held open, or the mock is shutting down.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Refused:
      description: 401 without the token, 403 for a foreign Host or Origin, 413 for a body over 1 MiB.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Problem:
      type: object
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        cause: {type: string}
        invalidParams:
          type: array
          items:
            type: object
            required: [param, reason]
            properties:
              param: {type: string, example: "ues[0].cm"}
              reason: {type: string}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string, enum: [ok]}
    Journal:
      type: object
      required: [entries, dropped]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/Entry"}}
        dropped: {type: integer, minimum: 0, description: Entries pushed out by the bounds since the last reset.}
    Entry:
      type: object
      required: [seq, order, time, from, to, operation]
      properties:
        seq: {type: integer, description: Counts entries as they end.}
        order: {type: integer, description: Counts entries as they begin.}
        time: {type: string, format: date-time}
        durationMs: {type: number}
        ue: {type: string}
        session: {type: integer}
        from: {type: string}
        to: {type: string}
        operation: {type: string}
        status: {type: integer}
        cause: {type: string}
        nasCause: {type: integer}
        reason: {type: string}
        error: {type: string}
        stubbed: {type: boolean}
        carries: {type: array, items: {type: string}}
        hex: {type: string}
        decoded: {type: object}
        request: {$ref: "#/components/schemas/Message"}
        response: {$ref: "#/components/schemas/Message"}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
    Message:
      type: object
      properties:
        method: {type: string}
        url: {type: string}
        proto: {type: string}
        headers: {type: object, additionalProperties: {type: string}}
        json: {nullable: true}
        text: {type: string}
        base64: {type: string, format: byte}
        hex: {type: string}
        decoded: {type: object}
        parts:
          type: array
          items:
            type: object
            required: [hex]
            properties:
              contentId: {type: string}
              contentType: {type: string}
              kind: {type: string}
              hex: {type: string}
              decoded: {type: object}
    Finding:
      type: object
      required: [id, severity, clause, message]
      properties:
        id: {type: string}
        severity: {type: string, enum: [violation, warning]}
        clause: {type: string}
        message: {type: string}
    Scenario:
      type: object
      description: A scenario file. The JSON Schema of scenario files has every key.
      properties:
        name: {type: string}
        description: {type: string}
        amf: {type: object}
        ues: {type: array, items: {$ref: "#/components/schemas/UE"}}
        stubs: {type: array, items: {$ref: "#/components/schemas/Stub"}}
        steps: {$ref: "#/components/schemas/Steps"}
    UE:
      type: object
      description: An item of a scenario's ues.
      properties:
        supi: {type: string}
        pei: {type: string}
        cm: {type: string, example: idle}
        sessions: {type: array, items: {type: object}}
        paging: {type: array, items: {type: object}}
    Change:
      type: object
      description: Any keys of a UE but supi and count. A key given as null goes back to its default.
      example: {cm: idle, reachability: null}
    UEs:
      type: object
      required: [ues, total, now, clock, paging]
      properties:
        ues: {type: array, items: {$ref: "#/components/schemas/UE"}}
        total: {type: integer, minimum: 0}
        now: {type: string, format: date-time}
        clock: {type: string, enum: [real, manual]}
        paging:
          type: object
          description: The pagings under way among these UEs, by SUPI.
          additionalProperties:
            type: object
            required: [attempt, attempts, ends, stored]
            properties:
              attempt: {type: integer}
              attempts: {type: integer}
              ends: {type: string, format: date-time}
              stored: {type: integer, description: The transfers that wait on it.}
    Step:
      type: object
      description: An item of a scenario's steps.
      minProperties: 1
      example: {expect: {operation: Paging}}
    Steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
    Results:
      type: object
      required: [passed, results]
      properties:
        passed: {type: boolean}
        results:
          type: array
          items:
            type: object
            required: [step, status, message, seq, durationMs]
            properties:
              step: {$ref: "#/components/schemas/Step"}
              status: {type: string, enum: [passed, failed, skipped, not run]}
              message: {type: string, description: Why the step did not pass.}
              seq: {type: integer, description: "The entry that it matched, or 0."}
              durationMs: {type: number, description: On the mock's clock.}
    Stub:
      type: object
      description: An item of a scenario's stubs.
      properties:
        when: {type: object}
        times: {type: integer, description: How often it will still answer; always if absent.}
        respond: {type: object}
        fault: {type: string}
    NewStubs:
      oneOf:
        - {$ref: "#/components/schemas/Stub"}
        - {type: array, items: {$ref: "#/components/schemas/Stub"}}
    Stubs:
      type: object
      required: [stubs]
      properties:
        stubs: {type: array, items: {$ref: "#/components/schemas/Stub"}}
    Advance:
      type: object
      required: [advance]
      additionalProperties: false
      properties:
        advance:
          oneOf:
            - {type: string, example: 5s}
            - {type: number, minimum: 0, description: Seconds.}
    Time:
      type: object
      required: [now]
      properties:
        now: {type: string, format: date-time}
    Library:
      type: object
      required: [scenarios]
      properties:
        scenarios:
          type: array
          items:
            type: object
            required: [name, description]
            properties:
              name: {type: string}
              description: {type: string}
