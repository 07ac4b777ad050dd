# Nudm_UECM (TS 29.503) as an SMF uses it, Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Nudm_UECM, version: "18"}
servers: [{url: /nudm-uecm/v1}]
paths:
  /{ueId}/registrations/smf-registrations/{pduSessionId}:
    put:
      parameters: &session
        - {name: ueId, in: path, required: true, schema: {$ref: 'nudm-sdm.yaml#/components/schemas/UeId'}}
        - {name: pduSessionId, in: path, required: true, schema: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}}
      requestBody:
        required: true
        content: &registration
          application/json: {schema: {$ref: '#/components/schemas/SmfRegistration'}}
      responses:
        '200': {description: Replaced., content: *registration}
        '201':
          description: The session had no SMF before.
          headers:
            Location: {required: true, schema: {type: string}}
          content: *registration
        '204': {description: Replaced.}
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem
    delete:
      x-open: true
      parameters: *session
      responses:
        '204': {description: Gone.}
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '422': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

components:
  schemas:
    SmfRegistration:
      x-open: true
      type: object
      required: [smfInstanceId, pduSessionId, singleNssai, plmnId]
      properties:
        smfInstanceId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        singleNssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        plmnId: {$ref: 'common-data.yaml#/components/schemas/PlmnId'}
        dnn: {type: string}
        emergencyServices: {type: boolean}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
