# Nnrf_NFDiscovery (TS 29.510), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Nnrf_NFDiscovery, version: "18"}
servers: [{url: /nnrf-disc/v1}]
paths:
  /nf-instances:
    get:
      x-open: Of the criteria, only these are checked.
      parameters:
        - {name: target-nf-type, in: query, required: true, schema: {type: string}}
        - {name: requester-nf-type, in: query, required: true, schema: {type: string}}
        - {name: target-nf-instance-id, in: query, schema: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}}
        - {name: service-names, in: query, explode: false, schema: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}}
      responses:
        '200':
          description: The NFs that match, which may be none.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SearchResult'}}
        '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '308': *redirect
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '406': {description: No acceptable media type.}
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem

components:
  schemas:
    SearchResult:
      type: object
      x-open: Only the profiles are checked, and before Release 18 validityPeriod is optional.
      required: [nfInstances]
      properties:
        validityPeriod: {type: integer}
        nfInstances: {type: array, items: {$ref: '#/components/schemas/NFProfile'}}
    NFProfile:
      type: object
      x-open: Only the identity and the services are checked.
      required: [nfInstanceId, nfType, nfStatus]
      properties:
        nfInstanceId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        nfType: {type: string}
        nfStatus: {type: string}
        nfServices: {type: array, minItems: 1, items: {$ref: 'nnrf-nfmanagement.yaml#/components/schemas/NFService'}}
        nfServiceList: {type: object, minProperties: 1, additionalProperties: {$ref: 'nnrf-nfmanagement.yaml#/components/schemas/NFService'}}
