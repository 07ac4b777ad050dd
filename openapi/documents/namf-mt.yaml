# Namf_MT (TS 29.518), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Namf_MT, version: "18"}
servers: [{url: /namf-mt/v1}]
paths:
  /ue-contexts/{ueContextId}/ue-reachind:
    put:
      parameters:
        - {name: ueContextId, in: path, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/EnableUeReachabilityReqData'}}
      responses:
        '200':
          description: The UE is connected.
          content:
            application/json: {schema: {$ref: '#/components/schemas/EnableUeReachabilityRspData'}}
        '307': {$ref: 'common-data.yaml#/components/responses/RedirectOrProblem'}
        '308': {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '403': &outOfReach
          description: The UE cannot be paged, or has not answered.
          content:
            application/problem+json: {schema: {$ref: '#/components/schemas/ProblemDetailsEnableUeReachability'}}
        '504': *outOfReach
        '409': *problem
        '401': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

components:
  schemas:
    EnableUeReachabilityReqData:
      type: object
      required: [reachability]
      properties:
        reachability: {type: string}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
        extBufSupport: {type: boolean}
        arp: {$ref: 'common-data.yaml#/components/schemas/Arp'}
        5qi: {$ref: 'common-data.yaml#/components/schemas/5Qi'}
        ppi: {type: integer, minimum: 0, maximum: 7}
        qfi: {type: integer, minimum: 0, maximum: 63}
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
    EnableUeReachabilityRspData:
      type: object
      required: [reachability]
      properties:
        reachability: {type: string}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    ProblemDetailsEnableUeReachability:
      allOf:
        - $ref: 'common-data.yaml#/components/schemas/ProblemDetails'
        - type: object
          properties:
            maxWaitingTime: {type: integer}
