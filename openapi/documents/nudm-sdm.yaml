# Nudm_SDM (TS 29.503) as an SMF uses it, Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Nudm_SDM, version: "18"}
servers: [{url: /nudm-sdm/v2}]
paths:
  /{supi}/sm-data:
    get:
      x-open: true
      parameters:
        - {name: supi, in: path, required: true, schema: {$ref: '#/components/schemas/UeId'}}
        - {name: supported-features, in: query, schema: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}}
        - {name: single-nssai, in: query, content: {application/json: {schema: {$ref: 'common-data.yaml#/components/schemas/Snssai'}}}}
        - {name: dnn, in: query, schema: {type: string}}
        - {name: plmn-id, in: query, content: {application/json: {schema: {$ref: 'common-data.yaml#/components/schemas/PlmnId'}}}}
      responses:
        '200':
          description: What the UE may use, slice by slice.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmSubsData'}}
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '406': {description: The answer cannot be given in an accepted media type.}
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

  /{ueId}/sdm-subscriptions:
    post:
      x-open: true
      parameters:
        - &ue {name: ueId, in: path, required: true, schema: {$ref: '#/components/schemas/UeId'}}
      requestBody:
        required: true
        content: &subscription
          application/json: {schema: {$ref: '#/components/schemas/SdmSubscription'}}
      responses:
        '201':
          description: The subscription exists.
          headers:
            Location: {required: true, schema: {type: string}}
          content: *subscription
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '502': *problem
        '503': *problem

  /{ueId}/sdm-subscriptions/{subscriptionId}:
    delete:
      parameters:
        - *ue
        - {name: subscriptionId, in: path, required: true, schema: {type: string}}
      responses:
        '204': {description: Gone.}
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

components:
  schemas:
    UeId: {type: string, pattern: '^.+$'}

    SmSubsData:
      x-open: true
      oneOf:
        - {type: array, minItems: 1, items: {$ref: '#/components/schemas/SessionManagementSubscriptionData'}}
        - {type: object, description: The form with shared data.}

    SessionManagementSubscriptionData:
      x-open: true
      type: object
      required: [singleNssai]
      properties:
        singleNssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}

    SdmSubscription:
      x-open: true
      type: object
      required: [nfInstanceId, callbackReference, monitoredResourceUris]
      properties:
        nfInstanceId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        callbackReference: {type: string}
        monitoredResourceUris: {type: array, minItems: 1, items: {type: string}}
        subscriptionId: {type: string}
        implicitUnsubscribe: {type: boolean}
        expires: {type: string, format: date-time}
        singleNssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        dnn: {type: string}
        plmnId: {$ref: 'common-data.yaml#/components/schemas/PlmnId'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
