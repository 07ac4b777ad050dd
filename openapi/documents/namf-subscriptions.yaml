# The subscriptions and the non-UE transfer of Namf_Communication (TS 29.518), Releases 15 to 18.
# The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Namf_Communication, version: "18"}
servers: [{url: /namf-comm/v1}]
paths:
  /ue-contexts/{ueContextId}/n1-n2-messages/subscriptions:
    post:
      parameters:
        - &ue {name: ueContextId, in: path, required: true, schema: {type: string, pattern: '^.+$'}}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/UeN1N2InfoSubscriptionCreateData'}}}
      responses:
        '201':
          description: Subscribed.
          headers:
            Location: {required: true, schema: {type: string}}
          content: {application/json: {schema: {$ref: '#/components/schemas/UeN1N2InfoSubscriptionCreatedData'}}}
        '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '308': *redirect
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
      callbacks:
        onN1N2MessageNotify:
          '{$request.body#/n1NotifyCallbackUri}':
            post:
              requestBody:
                content:
                  multipart/related:
                    schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N1MessageNotification'}}}
              responses: &noted
                '204': {description: Done.}
                '307': *redirect
                '308': *redirect
                '400': *problem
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
          '{$request.body#/n2NotifyCallbackUri}':
            post:
              requestBody:
                content:
                  multipart/related:
                    schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InformationNotification'}}}
              responses: *noted
  /ue-contexts/{ueContextId}/n1-n2-messages/subscriptions/{subscriptionId}:
    delete:
      parameters:
        - *ue
        - &id {name: subscriptionId, in: path, required: true, schema: {type: string}}
      responses: *noted

  /non-ue-n2-messages/transfer:
    post:
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferReqData'}}
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InformationTransferReqData'}}}
      responses:
        '200':
          description: On its way to the RAN.
          content: {application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferRspData'}}}
        '307': *redirect
        '308': *redirect
        '401': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '502': *problem
        '400': &failed
          description: Not sent to the RAN.
          content:
            application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferError'}}
            application/problem+json: {schema: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}}
        '403': *failed
        '404':
          description: Not sent to the RAN. This status alone has no bare ProblemDetails.
          content: {application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferError'}}}
        '500': *failed
        '503': *failed
  /non-ue-n2-messages/subscriptions:
    post:
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NonUeN2InfoSubscriptionCreateData'}}}
      responses:
        '201':
          description: Subscribed.
          headers:
            Location: {required: true, schema: {type: string}}
          content: {application/json: {schema: {$ref: '#/components/schemas/NonUeN2InfoSubscriptionCreatedData'}}}
        '307': *redirect
        '308': *redirect
        '400': *problem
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
      callbacks:
        onN2InfoNotify:
          '{$request.body#/n2NotifyCallbackUri}':
            post:
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/N2InformationNotification'}}
                  multipart/related:
                    schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InformationNotification'}}}
              responses: *noted
  /non-ue-n2-messages/subscriptions/{n2NotifySubscriptionId}:
    delete:
      parameters:
        - {name: n2NotifySubscriptionId, in: path, required: true, schema: {type: string}}
      responses: &removed
        '204': {description: Unsubscribed.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

  /subscriptions:
    post:
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SubscriptionData'}}}
      responses:
        '201':
          description: Subscribed.
          headers:
            Location: {required: true, schema: {type: string}}
          content: {application/json: {schema: {$ref: '#/components/schemas/SubscriptionData'}}}
        '307': *redirect
        '308': *redirect
        '400': *problem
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
      callbacks:
        onAmfStatusChange:
          '{$request.body#/amfStatusUri}':
            post:
              requestBody:
                content: {application/json: {schema: {$ref: '#/components/schemas/AmfStatusChangeNotification'}}}
              responses: *noted
  /subscriptions/{subscriptionId}:
    delete:
      parameters: [*id]
      responses: *removed
    put:
      parameters: [*id]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SubscriptionData'}}}
      responses:
        '200': &replaced
          description: Replaced. Release 15 says so with a 202.
          content: {application/json: {schema: {$ref: '#/components/schemas/SubscriptionData'}}}
        '202': *replaced
        '204': {description: Replaced.}
        '307': *redirect
        '308': *redirect
        '400': *problem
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

components:
  schemas:
    UeN1N2InfoSubscriptionCreateData:
      type: object
      properties:
        n1MessageClass: {type: string}
        n1NotifyCallbackUri: {type: string}
        n2InformationClass: {type: string}
        n2NotifyCallbackUri: {type: string}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        oldGuami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    UeN1N2InfoSubscriptionCreatedData:
      type: object
      required: [n1n2NotifySubscriptionId]
      properties:
        n1n2NotifySubscriptionId: {type: string}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    N1MessageNotification:
      type: object
      required: [n1MessageContainer]
      properties:
        n1NotifySubscriptionId: {type: string}
        n1MessageContainer: {$ref: 'namf-communication.yaml#/components/schemas/N1MessageContainer'}
        lcsCorrelationId: &correlation {type: string, minLength: 1, maxLength: 255}
        newLmfIdentification: {type: string}
        supi: {type: string, pattern: '^.+$'}
        guami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
        tai: {$ref: 'common-data.yaml#/components/schemas/Tai'}
        cIoT5GSOptimisation: {type: boolean}
        pruInd: {type: string}
        ecgi: &open {type: object, x-open: true}
        ncgi: *open
        registrationCtxtContainer: *open
    N2InformationNotification:
      type: object
      required: [n2NotifySubscriptionId]
      properties:
        n2NotifySubscriptionId: {type: string}
        notifCorrelationId: {type: string}
        n2InfoContainer: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContainer'}
        lcsCorrelationId: *correlation
        ranNodeId: {$ref: 'common-data.yaml#/components/schemas/GlobalRanNodeId'}
        guami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
        notifyReason: {type: string}
        notifySourceNgRan: {type: boolean}
        toReleaseSessionList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}}
        smfChangeInfoList: {type: array, minItems: 1, items: *open}
        initialAmfName: &name {type: string, x-open: true}
        anN2IPv4Addr: *name
        anN2IPv6Addr: *name

    N2InformationTransferReqData:
      type: object
      required: [n2Information]
      properties:
        n2Information: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContainer'}
        taiList: &tais {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/Tai'}}
        globalRanNodeList: &nodes {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/GlobalRanNodeId'}}
        ratSelector: {type: string}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    N2InformationTransferRspData:
      type: object
      required: [result]
      properties:
        result: {type: string}
        pwsRspData:
          type: object
          required: [ngapMessageType, serialNumber, messageIdentifier]
          properties:
            ngapMessageType: {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
            messageIdentifier: {type: integer}
            serialNumber: {$ref: 'common-data.yaml#/components/schemas/Uint16'}
            unknownTaiList: *tais
            n2PwsSubMissInd: {type: boolean, enum: [true]}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    N2InformationTransferError:
      type: object
      required: [error]
      properties:
        error: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}
        pwsErrorInfo: {type: object, required: [namfCause], properties: {namfCause: {type: integer}}}
    NonUeN2InfoSubscriptionCreateData:
      type: object
      required: [n2InformationClass, n2NotifyCallbackUri]
      properties:
        n2InformationClass: {type: string}
        n2NotifyCallbackUri: {type: string}
        notifCorrelationId: {type: string}
        globalRanNodeList: *nodes
        anTypeList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/AccessType'}}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    NonUeN2InfoSubscriptionCreatedData:
      type: object
      required: [n2NotifySubscriptionId]
      properties:
        n2NotifySubscriptionId: {type: string}
        n2InformationClass: {type: string}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}

    SubscriptionData:
      type: object
      required: [amfStatusUri]
      properties:
        amfStatusUri: {type: string}
        guamiList: &guamis {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/Guami'}}
    AmfStatusChangeNotification:
      type: object
      required: [amfStatusInfoList]
      properties:
        amfStatusInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfStatusInfo'}}
    AmfStatusInfo:
      type: object
      required: [guamiList, statusChange]
      properties:
        guamiList: *guamis
        statusChange: {type: string}
        targetAmfRemoval: *name
        targetAmfFailure: *name
