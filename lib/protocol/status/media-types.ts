export const STATUS_LIST_JWT = 'application/statuslist+jwt'
export const STATUS_LIST_CWT = 'application/statuslist+cwt'
